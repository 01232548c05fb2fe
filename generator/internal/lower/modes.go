package lower

import (
	"maps"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/tagparse"
)

// modeFinder works out in which modes the scanner can be at each place in the tags.
//
// Only tokens change the mode, so it can walk each struct's expression with the set of stacks
// that the scanner may have there. What a struct does to the stack depends only on the mode in
// which it starts, so that is worked out once for each pair, and again until nothing grows.
// Where it forgets a part of the stack it assumes every mode that could be there. It may
// therefore find a mode too many, but never one too few.
type modeFinder struct {
	*vocabulary
	// exits holds the stacks with which a type can end.
	exits   map[entrance]modeStacks
	pending []entrance
	// enteredFrom holds, for each mode, those that a pop from it can return to.
	enteredFrom [][]int
	found       map[*tagparse.Expr][]int
	hasGrown    bool
}

// entrance is a type that starts in a mode.
type entrance struct {
	*tagparse.Type
	mode     int
	lastText *tagparse.Pattern
}

// mostKnownModes is how much of the stack is followed within one struct. Few push twice before they pop.
const mostKnownModes = 3

// modeStack is the top of the scanner's stack.
type modeStack struct {
	modes [mostKnownModes]int
	depth int
	// isDetached means that modes[0] is no longer at the height at which the struct began.
	isDetached bool
	// lastText is the pattern of the last token, if that was free text with nothing skipped since.
	lastText *tagparse.Pattern
}

type modeStacks map[modeStack]bool

func stackOf(mode int) modeStack { return modeStack{modes: [mostKnownModes]int{mode}, depth: 1} }

func (s modeStack) top() int { return s.modes[s.depth-1] }

func (s modeStack) push(mode int) modeStack {
	if s.depth == mostKnownModes {
		copy(s.modes[:], s.modes[1:])
		s.depth--
		s.isDetached = true
	}
	s.modes[s.depth] = mode
	s.depth++
	return s
}

// findModes returns the modes at each token of the tags and of the prec keys.
func (v *vocabulary) findModes(starts []*tagparse.Type) map[*tagparse.Expr][]int {
	f := &modeFinder{vocabulary: v, exits: map[entrance]modeStacks{}, found: map[*tagparse.Expr][]int{}}
	f.enteredFrom = make([][]int, len(v.lexicon.Modes))
	for _, mode := range f.switchedTo(0) {
		f.enteredFrom[mode] = []int{mode} // A pop with no mode to leave does nothing.
	}
	for from, mode := range v.lexicon.Modes {
		for _, p := range mode.Patterns {
			if p.Push == nil {
				continue
			}
			for _, to := range f.switchedTo(slices.Index(v.lexicon.Modes, p.Push)) {
				f.enteredFrom[to] = append(f.enteredFrom[to], from)
			}
		}
	}
	for _, t := range starts {
		f.exitsOf(entrance{Type: t})
	}
	for f.hasGrown {
		f.hasGrown = false
		for i := 0; i < len(f.pending); i++ {
			f.revise(f.pending[i])
		}
	}
	return f.found
}

// switchedTo returns a mode, and all that can come to stand in its place.
func (f *modeFinder) switchedTo(first int) []int {
	modes := []int{first}
	for i := 0; i < len(modes); i++ {
		for _, p := range f.lexicon.Modes[modes[i]].Patterns {
			if to := slices.Index(f.lexicon.Modes, p.Switch); to >= 0 && !slices.Contains(modes, to) {
				modes = append(modes, to)
			}
		}
	}
	return modes
}

func (f *modeFinder) exitsOf(e entrance) modeStacks {
	if f.exits[e] == nil {
		f.exits[e] = modeStacks{}
		f.pending = append(f.pending, e)
		f.hasGrown = true
	}
	return f.exits[e]
}

func (f *modeFinder) revise(e entrance) {
	exits := f.exits[e]
	before := len(exits)
	for _, member := range e.Members {
		maps.Copy(exits, f.exitsOf(entrance{member.Type, e.mode, e.lastText}))
	}
	if !e.IsInterface() {
		stack := stackOf(e.mode)
		stack.lastText = e.lastText
		maps.Copy(exits, f.after(e.Body, modeStacks{stack: true}))
	}
	f.hasGrown = f.hasGrown || len(exits) > before
}

// after returns the stacks after e, given those before it.
func (f *modeFinder) after(e *tagparse.Expr, before modeStacks) modeStacks {
	after := modeStacks{}
	switch e.Op {
	case tagparse.OpSequence, tagparse.OpCapture, tagparse.OpNonEmpty:
		after = before
		for _, arg := range e.Args {
			after = f.after(arg, after)
		}
	case tagparse.OpChoice, tagparse.OpOptional:
		for _, arg := range e.Args {
			maps.Copy(after, f.after(arg, before))
		}
	case tagparse.OpStar, tagparse.OpPlus:
		maps.Copy(after, f.after(e.Args[0], before))
		for size := 0; size < len(after); {
			size = len(after)
			maps.Copy(after, f.after(e.Args[0], after))
		}
	case tagparse.OpNode:
		for stack := range before {
			f.addNode(after, stack, e.Node())
		}
	default:
		for stack := range f.afterSkipping(before) {
			if f.runsInto(stack.lastText, e) {
				continue
			}
			f.note(e, stack.top())
			f.addToken(after, stack, e)
		}
	}
	if e.IsTest() {
		f.after(e.Args[0], before) // Its later tokens may lie in other modes.
	}
	if e.Op == tagparse.OpOptional || e.Op == tagparse.OpStar {
		maps.Copy(after, before)
	}
	return after
}

func (f *modeFinder) addNode(after modeStacks, before modeStack, t *tagparse.Type) {
	for exit := range f.exitsOf(entrance{t, before.top(), before.lastText}) {
		stack := exit
		if !exit.isDetached {
			stack = before
			stack.modes[stack.depth-1] = exit.modes[0] // A switch may have replaced it.
			for _, mode := range exit.modes[1:exit.depth] {
				stack = stack.push(mode)
			}
			stack.lastText = exit.lastText
		}
		after[stack] = true
	}
}

// runsInto reports whether e is a literal whose start every token of a pattern would take too.
// So no keyword can follow the rest of a line until a skipped line end has left its mode.
func (f *modeFinder) runsInto(p *tagparse.Pattern, e *tagparse.Expr) bool {
	if p == nil || e.Op != tagparse.OpToken || e.Text == "" || f.isTerminator(e.Text) {
		return false
	}
	starts := caseVariants(dfa.Characters(e.Text)[0])
	for _, state := range f.DFA.States {
		if state.Match == dfa.None || f.Rules[state.Match].Pattern != p {
			continue
		}
		for _, c := range starts {
			to := state.Next(c)
			if to == dfa.None || !f.DFA.States[to].Accepts() {
				return false
			}
		}
	}
	return true
}

// afterSkipping adds the stacks that skipped tokens lead to, and the return from a mode.
func (f *modeFinder) afterSkipping(before modeStacks) modeStacks {
	after := maps.Clone(before)
	for size := 0; size < len(after); {
		size = len(after)
		for stack := range maps.Clone(after) {
			if f.lexicon.Modes[stack.top()].Returns {
				f.addMatch(after, stack, &tagparse.Pattern{Pop: true})
			}
			for _, p := range f.lexicon.Modes[stack.top()].Patterns {
				if p.Skip {
					f.addMatch(after, stack, p)
				}
			}
		}
	}
	return after
}

// note records a mode for a token or a test, and for the tokens that its field gives a precedence.
func (f *modeFinder) note(e *tagparse.Expr, mode int) {
	places := slices.Collect(e.All())
	for _, clause := range e.Field.Clauses {
		places = append(places, clause.Tokens...)
	}
	for _, place := range places {
		if !slices.Contains(f.found[place], mode) {
			f.found[place] = append(f.found[place], mode)
		}
	}
}

func (f *modeFinder) addToken(after modeStacks, before modeStack, e *tagparse.Expr) {
	mode := before.top()
	if f.needsNoPattern(e, mode) {
		after[before] = true
	}
	if e.Op == tagparse.OpNot || e.Text != "" && f.scansAsOwn(f.byText[e.Text], mode) {
		before.lastText = nil
		after[before] = true
	}
	if e.Text != "" {
		for _, rule := range f.byText[e.Text].matches[mode] {
			if !rule.Skip && (e.Class == "" || e.Class == rule.Class.Name) {
				f.addMatch(after, before, rule.Pattern)
			}
		}
		return
	}
	for _, p := range f.lexicon.Modes[mode].Patterns {
		if !p.Skip && (p.Class == e.Class || e.Op == tagparse.OpNot && !excludes(e, p)) {
			f.addMatch(after, before, p)
		}
	}
}

// needsNoPattern reports whether e can be passed in a mode without a match of any class.
func (f *modeFinder) needsNoPattern(e *tagparse.Expr, mode int) bool {
	switch {
	case e.Op != tagparse.OpToken:
		return true
	case e.Text == "":
		class := f.class(e.Class)
		return !f.scanned[class] || class.Virtual || f.isTerminatorClass(class)
	}
	return f.isTerminator(e.Text) || f.scansAsOwn(f.byText[e.Text], mode)
}

// excludes reports whether ~e rules out every token of a pattern.
func excludes(not *tagparse.Expr, p *tagparse.Pattern) bool {
	options := not.Args
	if options[0].Op == tagparse.OpChoice {
		options = options[0].Args
	}
	return slices.ContainsFunc(options, func(e *tagparse.Expr) bool {
		if e.Text == "" {
			return e.Class == p.Class
		}
		return e.Text == onlyText(p) && (e.Class == "" || e.Class == p.Class)
	})
}

func (f *modeFinder) addMatch(after modeStacks, stack modeStack, p *tagparse.Pattern) {
	stack.lastText = nil
	switch {
	case p.Push != nil:
		after[stack.push(slices.Index(f.lexicon.Modes, p.Push))] = true
	case p.Switch != nil:
		stack.modes[stack.depth-1] = slices.Index(f.lexicon.Modes, p.Switch)
		after[stack] = true
	case !p.Pop:
		if !p.Skip && p.Scan == nil && f.class(p.Class).isFreeText {
			stack.lastText = p
		}
		after[stack] = true
	case stack.depth > 1:
		stack.depth--
		stack.modes[stack.depth] = 0
		after[stack] = true
	default:
		for _, mode := range f.enteredFrom[stack.top()] {
			outer := stackOf(mode)
			outer.isDetached = true
			after[outer] = true
		}
	}
}
