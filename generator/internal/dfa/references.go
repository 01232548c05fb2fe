package dfa

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/support"
)

// A pattern with a back-reference is matched by a search at parse time (support/search.go), and takes
// no part in the states of its mode. The DFA has states for its outline instead, in which each reference
// stands for all that its group can match. No scanner runs those. They say which texts its tokens may have.

// reference is one of \1 to \9 in the source of a pattern.
type reference struct {
	offset, group int
	foldsCase     bool
}

// Part is one of the things to try in a mode with back-references: some rules of the DFA, or one search.
type Part struct {
	// Opening is an index into the DFA's Openings. For a search it is that of the outline.
	Opening int
	// Ending is the state for the token that a search finds, or None if the part is no search.
	Ending int
}

// findReferences returns the escapes that are a digit from 1 to 9, but for those that regexp reads as octal.
func findReferences(source string) (found []reference) {
	isOctal := func(at int) bool { return at < len(source) && '0' <= source[at] && source[at] <= '7' }
	for at := 0; at+1 < len(source); at++ {
		if source[at] != '\\' {
			continue
		}
		at++
		switch c := source[at]; {
		case c == 'Q':
			quoted, _, _ := strings.Cut(source[at:], `\E`)
			at += len(quoted) - 1
		case '1' <= c && c <= '9' && !(isOctal(at) && isOctal(at+1)):
			found = append(found, reference{offset: at - 1, group: int(c - '0')})
		}
	}
	return found
}

// substitute returns the source with another text in place of each reference.
func (p *Pattern) substitute(text func(index int, ref reference) string) string {
	var source strings.Builder
	done := 0
	for i, ref := range p.references {
		source.WriteString(p.source[done:ref.offset] + text(i, ref))
		done = ref.offset + len(`\1`)
	}
	return source.String() + p.source[done:]
}

// markerName starts the name of the group that stands for a reference while regexp parses a pattern.
const markerName = "lrtagReference"

func marker(index int, _ reference) string { return fmt.Sprintf("(?P<%s%d>x)", markerName, index) }

// markedReference returns the reference that the group with a name stands for, or nil.
func (p *Pattern) markedReference(name string) *reference {
	digits, isMarker := strings.CutPrefix(name, markerName)
	if index, err := strconv.Atoi(digits); isMarker && err == nil && index < len(p.references) {
		return &p.references[index]
	}
	return nil
}

// checkMarkers refuses a reference whose marker has not become a group.
func (p *Pattern) checkMarkers() error {
	for i, ref := range p.references {
		if !slices.Contains(p.groupNames, markerName+strconv.Itoa(i)) {
			return fmt.Errorf(`the back-reference \%d cannot stand in [ ], since it is no single character; give it a class of its own, before this one`, ref.group)
		}
	}
	return nil
}

// LastReference returns the greatest group that the pattern refers to, or 0.
func (p *Pattern) LastReference() (group int) {
	for _, ref := range p.references {
		group = max(group, ref.group)
	}
	return group
}

// GroupCount returns the number of the pattern's own groups.
func (p *Pattern) GroupCount() int { return len(p.groupNames) - 1 - len(p.references) }

// loosened returns the tree of the pattern with some text for each reference, and with tests that always hold.
func (p *Pattern) loosened(text func(int, reference) string) (*syntax.Regexp, error) {
	re, err := syntax.Parse(p.substitute(text), syntax.Perl)
	if err != nil {
		return nil, err
	}
	for _, node := range nodesOf(re) {
		if syntax.OpBeginLine <= node.Op && node.Op <= syntax.OpNoWordBoundary {
			node.Op = syntax.OpEmptyMatch
		}
	}
	return re, nil
}

func nodesOf(re *syntax.Regexp) []*syntax.Regexp {
	nodes := []*syntax.Regexp{re}
	for i := 0; i < len(nodes); i++ {
		nodes = append(nodes, nodes[i].Sub...)
	}
	return nodes
}

func anyText(int, reference) string { return `(?s:.*)` }

// Outline makes the outline of a pattern with references, from the patterns that enter its modes.
func (p *Pattern) Outline(entering []*Pattern) error {
	options := make([][]string, 1+support.MostGroups)
	for _, other := range entering {
		re, err := other.loosened(anyText)
		if err != nil {
			return err
		}
		for _, node := range nodesOf(re) {
			if node.Op == syntax.OpCapture && node.Cap < len(options) {
				options[node.Cap] = append(options[node.Cap], node.Sub[0].String())
			}
		}
	}
	// The last option is for a group that takes no part in a match.
	re, err := p.loosened(func(_ int, ref reference) string { return "(?:" + strings.Join(options[ref.group], "|") + "|)" })
	if err != nil {
		return err
	}
	p.program, err = compile(re)
	return err
}

// quoting returns a function for substitute that puts in the texts of some groups.
func quoting(groups []string) func(int, reference) string {
	return func(_ int, ref reference) string { return "(?:" + regexp.QuoteMeta(groups[ref.group]) + ")" }
}

// Groups returns a token of the pattern and then its groups, given those of its mode, or nil.
func (p *Pattern) Groups(text string, outer []string) []string {
	re, err := p.loosened(quoting(outer))
	if err != nil {
		return nil
	}
	whole, err := regexp.Compile(`^(?:` + re.String() + `)$`)
	if err != nil {
		return nil
	}
	return whole.FindStringSubmatch(text)
}

// WithGroups returns a DFA whose one mode is a mode of d, with the texts of some groups in place of its references.
func (d *DFA) WithGroups(mode int, groups []string) (*DFA, error) {
	input := d.input
	input.Modes = input.Modes[mode : mode+1]
	input.Rules = slices.Repeat([]*Pattern{Empty()}, len(input.Rules))
	for _, rule := range input.Modes[0] {
		p := *d.input.Rules[rule]
		if p.references != nil {
			re, err := syntax.Parse(p.substitute(quoting(groups)), syntax.Perl)
			if err != nil {
				return nil, err
			}
			p.references = nil
			p.program, err = compile(re)
			if err != nil {
				return nil, err
			}
		}
		input.Rules[rule] = &p
	}
	return newBuilder(input, d.KeepsCR).build()
}

// plannedPart is a Part before there are states.
type plannedPart struct{ opening, searchedRule int }

// planParts returns the rules of each opening, of which the modes come first, and the parts of each mode.
func (b *builder) planParts() (openings [][]int, parts [][]plannedPart) {
	refers := func(rule int) bool { return b.Rules[rule].references != nil }
	for _, rules := range b.Modes {
		openings = append(openings, slices.DeleteFunc(slices.Clone(rules), refers))
	}
	parts = make([][]plannedPart, len(b.Modes))
	for mode, rules := range b.Modes {
		add := func(searchedRule int, rules ...int) {
			parts[mode] = append(parts[mode], plannedPart{len(openings), searchedRule})
			openings = append(openings, rules)
		}
		// Each run of the table needs the empty match, with which its failures are remembered.
		empty := slices.DeleteFunc(slices.Clone(rules), func(rule int) bool { return !b.Rules[rule].isEmpty })
		for i, rule := range rules {
			if !refers(rule) {
				continue
			}
			if i > 0 && !refers(rules[i-1]) {
				add(None, append(slices.DeleteFunc(slices.Clone(rules[:i]), refers), empty...)...)
			}
			add(rule, rule)
		}
		if parts[mode] != nil {
			add(None, openings[mode]...)
		}
	}
	return openings, parts
}

// OpeningsOf returns the opening of a mode, and those of the outlines of its patterns with references.
func (d *DFA) OpeningsOf(mode int) []Opening {
	openings := []Opening{d.Openings[mode]}
	for _, part := range d.Parts[mode] {
		if part.Ending != None {
			openings = append(openings, d.Openings[part.Opening])
		}
	}
	return openings
}

// StatesOf marks the states in which a token of a mode can end, or go on.
func (d *DFA) StatesOf(mode int) []bool {
	var starts []int
	for _, opening := range d.OpeningsOf(mode) {
		starts = append(starts, opening[:]...)
	}
	return d.Reachable(starts, func(State) bool { return true })
}

// Program returns a rule in the form that a search runs, with a step for each instruction.
func (d *DFA) Program(rule int) support.Program {
	p := d.input.Rules[rule]
	program := support.Program{FirstStep: p.marked.Start, TakesLongest: !d.input.First && !p.lazy}
	use := crIgnored
	for _, inst := range p.marked.Inst {
		use = max(use, d.input.crUseOf(p, readBy(&inst)))
		p.addStep(&program, inst)
	}
	program.FoldsCRLF = use != crDistinct
	program.FoldsCR = use == crIgnored && !d.KeepsCR
	return program
}

func (p *Pattern) addStep(program *support.Program, inst syntax.Inst) {
	next := int(inst.Out)
	switch inst.Op {
	case syntax.InstAlt, syntax.InstAltMatch:
		program.AddFork(next, int(inst.Arg))
	case syntax.InstNop:
		program.AddJump(next)
	case syntax.InstMatch:
		program.AddSuccess()
	case syntax.InstEmptyWidth:
		program.AddTest(next, func(before, after Neighbour) bool {
			return syntax.EmptyOp(inst.Arg)&^holdingBetween(before, after) == 0
		})
	case syntax.InstCapture:
		p.addGroupStep(program, inst)
	default:
		var bounds []rune
		for _, r := range readBy(&inst) {
			bounds = append(bounds, r.Lo, r.Hi+1)
		}
		program.AddRead(next, bounds)
	}
}

// addGroupStep adds the step for the start or the end of a group, which may be the marker of a reference.
func (p *Pattern) addGroupStep(program *support.Program, inst syntax.Inst) {
	index, isEnd := int(inst.Arg/2), inst.Arg%2 == 1
	switch ref := p.markedReference(p.groupNames[index]); {
	case ref == nil:
		isMarker := func(name string) bool { return p.markedReference(name) != nil }
		ownGroups := slices.DeleteFunc(slices.Clone(p.groupNames[:index]), isMarker)
		program.AddMark(int(inst.Out), len(ownGroups), isEnd)
	case isEnd:
		program.AddJump(int(inst.Out))
	default:
		afterMarker := p.marked.Inst[inst.Out].Out
		program.AddRepeat(int(afterMarker), ref.group, ref.foldsCase)
	}
}
