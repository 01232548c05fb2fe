package support

// Neighbour is what stands on one side of an offset, as far as the tests in patterns can tell.
type Neighbour = lrNeighbour

// The neighbours, and their number.
const (
	TextEdge       = lrTextEdge
	LineEdge       = lrLineEdge
	WordCharacter  = lrWordCharacter
	OtherCharacter = lrOtherCharacter
	Neighbours     = lrNeighbours
)

// MostGroups is the last group that a back-reference can name.
const MostGroups = len(lrGroups{})

// Program is a pattern in the form that a generated parser decodes. The fields are those of lrProgram.
type Program struct {
	FirstStep int
	// State is the DFA's state for its token, and Class an index into the names that lrDecodeDFA gets.
	State, Class int
	TakesLongest bool
	// FoldsCRLF means that it reads CRLF as LF, and FoldsCR that it reads a lone CR so too.
	FoldsCRLF, FoldsCR bool

	steps [][]int32
	forks int
}

// AddRead adds a step that reads a character. Bounds has the first of each range, and the first after it.
func (p *Program) AddRead(next int, bounds []rune) { p.addStep(lrStepReads, next, 0, bounds...) }

// AddFork adds a step that tries one step and then another.
func (p *Program) AddFork(first, second int) {
	p.addStep(lrStepForks, first, second, int32(p.forks))
	p.forks++
}

// AddTest adds a step that goes on between some neighbours.
func (p *Program) AddTest(next int, holds func(before, after Neighbour) bool) {
	pairs := 0
	for pair := range Neighbours * Neighbours {
		pairs |= bit(holds(pair/Neighbours, pair%Neighbours)) << pair
	}
	p.addStep(lrStepTests, next, pairs)
}

// AddJump adds a step that only goes on, as a mark for a group that nothing can refer to does.
func (p *Program) AddJump(next int) { p.AddMark(next, MostGroups+1, false) }

// AddMark adds a step that notes the start or the end of a group. Groups count from 1.
func (p *Program) AddMark(next, group int, isEnd bool) {
	p.addStep(lrStepMarks, next, 2*(group-1)+bit(isEnd))
}

// AddRepeat adds a step that reads the text of a group.
func (p *Program) AddRepeat(next, group int, foldsCase bool) {
	p.addStep(lrStepRepeats, next, 2*(group-1)+bit(foldsCase))
}

// AddSuccess adds a step that ends a match.
func (p *Program) AddSuccess() { p.addStep(lrStepSucceeds, 0, 0) }

func (p *Program) addStep(kind, next, argument int, rest ...int32) {
	p.steps = append(p.steps, append([]int32{int32(kind), int32(next), int32(argument)}, rest...))
}

// encode writes what lrDecodePrograms reads for one program.
func (p *Program) encode(e *Encoder, row int32) {
	lineEnds := lrOnlyLF
	if p.FoldsCR {
		lineEnds = lrAlsoCR
	} else if p.FoldsCRLF {
		lineEnds = lrAlsoCRLF
	}
	e.AddRows(p.steps...)
	e.Add(p.FirstStep, p.forks, int(row), p.Class, bit(p.TakesLongest), lineEnds)
}

func bit(isSet bool) int {
	if isSet {
		return 1
	}
	return 0
}
