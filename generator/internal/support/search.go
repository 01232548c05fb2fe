package support

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// lrProgram is a pattern that has back-references, or groups that they refer to.
type lrProgram struct {
	// steps holds the columns below for each step. A search begins with firstStep.
	steps     [][]int32
	firstStep int32
	forks     int
	// row has its token and its action, and class is an index into lrDFA.classes.
	row, class int32
	// takesLongest means that its longest match counts, not its first.
	takesLongest bool
	lineEnds     int32
}

// The columns of a step.
const (
	lrStepKind = iota
	lrStepNext
	lrStepArgument
	lrStepRest
)

// The kinds of step.
const (
	lrStepReads   = iota // The rest has the first character of each range, and the first after it.
	lrStepForks          // The argument is the second choice, and the rest numbers the fork.
	lrStepTests          // The argument has a bit for each pair of neighbours between which it holds.
	lrStepMarks          // The argument is twice the index of a group, plus 1 for its end.
	lrStepRepeats        // The argument is twice the index of a group, plus 1 if any case will do.
	lrStepSucceeds
)

// The values of lineEnds: what a program reads as LF.
const (
	lrOnlyLF = iota
	lrAlsoCRLF
	lrAlsoCR
)

func lrDecodePrograms(text *lrNumbers) []lrProgram {
	programs := make([]lrProgram, text.number())
	for i := range programs {
		p := &programs[i]
		p.steps = lrRows[int32](text)
		p.firstStep = int32(text.number())
		p.forks = text.number()
		p.row = int32(text.number())
		p.class = int32(text.number())
		p.takesLongest = text.number() == 1
		p.lineEnds = int32(text.number())
	}
	return programs
}

// lrBacktracker runs a program by backtracking, and passes no fork twice at one offset.
//
// What lies beyond a fork depends on the offset alone, so a second visit could find nothing
// new. A visit past the end of a match has led to no match at all, and is kept for the tokens
// that follow. So all runs with the same groups take linear time together.
type lrBacktracker struct {
	lrProgram
	texts  *lrGroups
	src    string
	margin lrMargin
	// base is where the last run began, and matched where its match ended, or -1.
	base, matched int
	// visits has a bit for each fork, in whole bytes for each offset from base on.
	visits  []byte
	choices []lrSecondChoice
	// marks, if groups are wanted, has the start and the end of each. Only a match up to goal then counts.
	marks []int
	goal  int
	// ranOut means that the last run met the end of src, and dependsOnEnd that any of the visits did.
	ranOut, dependsOnEnd bool
	// finders is indexed by the argument of a step that repeats a group.
	finders map[int32]*lrFinder
}

// lrSecondChoice is a step to try at an offset. A negative resumeAt is the complement of a mark to put back.
type lrSecondChoice struct {
	resumeAt int32
	pos      int
}

// matchAt returns the end of the match at start, or -1.
func (r *lrBacktracker) matchAt(src string, margin lrMargin, start int) int {
	width := r.visitBytes()
	passed := (start - r.base) * width
	isStale := start < r.base || src != r.src
	if isStale {
		r.finders = nil
	}
	if isStale || passed >= len(r.visits) {
		r.visits = r.visits[:0]
		r.dependsOnEnd = false
	} else {
		r.visits = r.visits[passed:]
		clear(r.visits[:min(len(r.visits), max(0, r.matched+1-start)*width)])
	}
	r.src, r.margin = src, margin
	r.backtrack(start)
	r.dependsOnEnd = r.dependsOnEnd || r.ranOut
	return r.matched
}

// groupsOf returns the groups of a token. One that took no part in the match is empty.
func (r *lrBacktracker) groupsOf(start, end int) (texts lrGroups) {
	r.marks = make([]int, 2*len(texts))
	r.goal = end
	r.takesLongest = false
	r.backtrack(start)
	// The table takes a CR as written where the token cannot end at it.
	for r.matched < 0 && r.lineEnds > lrOnlyLF {
		r.lineEnds--
		r.visits, r.finders = nil, nil
		r.backtrack(start)
	}
	for i := range texts {
		texts[i] = r.src[r.marks[2*i]:r.marks[2*i+1]]
	}
	return texts
}

func (r *lrBacktracker) backtrack(start int) {
	r.base = start
	r.matched = -1
	r.ranOut = false
	r.choices = append(r.choices[:0], lrSecondChoice{r.firstStep, start})
	for len(r.choices) > 0 && (r.matched < 0 || r.takesLongest) {
		choice := r.choices[len(r.choices)-1]
		r.choices = r.choices[:len(r.choices)-1]
		if choice.resumeAt < 0 {
			r.marks[^choice.resumeAt] = choice.pos
		} else {
			r.matched = max(r.matched, r.pursue(choice.resumeAt, choice.pos))
		}
	}
}

// pursue takes the first choice at each fork and notes the second. It returns the end of a match, or -1.
func (r *lrBacktracker) pursue(index int32, pos int) int {
	for pos >= 0 && (r.marks == nil || pos <= r.goal) {
		step := r.steps[index]
		switch argument := step[lrStepArgument]; step[lrStepKind] {
		case lrStepReads:
			pos = r.endOfOne(step[lrStepRest:], pos)
		case lrStepForks:
			if !r.isFirstVisit(step[lrStepRest], pos) {
				return -1
			}
			r.choices = append(r.choices, lrSecondChoice{argument, pos})
		case lrStepTests:
			r.ranOut = r.ranOut || pos == len(r.src)
			pair := r.margin.neighbourBefore(r.src, pos)*lrNeighbours + lrNeighbourAfter(r.src, pos)
			if argument>>pair&1 == 0 {
				return -1
			}
		case lrStepMarks:
			if int(argument) < len(r.marks) {
				r.choices = append(r.choices, lrSecondChoice{^argument, r.marks[argument]})
				r.marks[argument] = pos
			}
		case lrStepRepeats:
			pos = r.endOfRepeat(argument, pos)
		case lrStepSucceeds:
			if r.marks != nil && pos < r.goal {
				return -1
			}
			return pos
		}
		index = step[lrStepNext]
	}
	return -1
}

func (r *lrBacktracker) visitBytes() int { return (r.forks + 7) / 8 }

// isFirstVisit notes a visit to a fork, and reports whether it is new.
func (r *lrBacktracker) isFirstVisit(fork int32, pos int) bool {
	at := (pos-r.base)*r.visitBytes() + int(fork/8)
	for at >= len(r.visits) {
		r.visits = append(r.visits, 0)
	}
	before := r.visits[at]
	r.visits[at] |= 1 << (fork % 8)
	return r.visits[at] != before
}

// endOfOne returns the end of the character at pos if one of some ranges has it, or else -1.
func (r *lrBacktracker) endOfOne(bounds []int32, pos int) int {
	c, size := r.readInput(pos, false)
	if below, _ := slices.BinarySearch(bounds, c+1); size == 0 || below%2 == 0 {
		return -1
	}
	return pos + size
}

// readInput returns the character at pos as characterOf does, and notes the end of src.
func (r *lrBacktracker) readInput(pos int, foldsCase bool) (c rune, size int) {
	r.ranOut = r.ranOut || pos == len(r.src)
	return r.characterOf(r.src[pos:], foldsCase)
}

// characterOf returns the first character of a text as the program sees it. The size is 0 if there is none.
func (p *lrProgram) characterOf(text string, foldsCase bool) (c rune, size int) {
	c, size = utf8.DecodeRuneInString(text)
	switch {
	case c == '\r' && p.lineEnds >= lrAlsoCRLF && len(text) > 1 && text[1] == '\n':
		return '\n', len("\r\n")
	case c == '\r' && p.lineEnds == lrAlsoCR:
		return '\n', size
	case c == utf8.RuneError && size == 1:
		if lrAnyBytes {
			c = rune(text[0])
		} else {
			size = 0
		}
	}
	if foldsCase {
		// Of the characters that fold to each other, the greatest stands for all.
		for unicode.SimpleFold(c) > c {
			c = unicode.SimpleFold(c)
		}
	}
	return c, size
}
