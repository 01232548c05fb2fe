package lower

import (
	"maps"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Bracket is a token inside which lines do not count.
type Bracket struct {
	Token lrcore.Symbol
	// Depth is what it adds to the open brackets. It is 0 for a class such as Punct, whose text tells.
	Depth int
}

// depthOf returns how many more brackets a text opens than it closes.
func depthOf(text string) (depth int) {
	for _, c := range text {
		if strings.ContainsRune("([{", c) {
			depth++
		} else if strings.ContainsRune(")]}", c) {
			depth--
		}
	}
	return depth
}

// findBrackets returns the tokens with brackets in their text that the grammar pairs.
//
// A pair is an opening token and a later closing one in the same sequence, such as '${' and
// '}'. A lone bracket also pairs with its counterpart anywhere in the grammar, so that the
// two may be alternatives, or be taken by one class. A node counts as the brackets that its type leaves over.
func (v *vocabulary) findBrackets(types []*tagparse.Type) (brackets []Bracket) {
	p := bracketPairer{v, v.bracketDepths(), map[lrcore.Symbol]int{}, map[*tagparse.Type][]bracketPlace{}}
	for _, pair := range []string{"()", "[]", "{}"} {
		openers, closers := v.loneBrackets(pair[:1]), v.loneBrackets(pair[1:])
		if len(openers) > 0 && len(closers) > 0 {
			for _, t := range slices.Concat(openers, closers) {
				p.paired[t] = p.depths[t]
			}
		}
	}
	for _, t := range types {
		p.unpairedIn(t)
	}
	for _, t := range slices.Sorted(maps.Keys(p.paired)) {
		brackets = append(brackets, Bracket{t, p.paired[t]})
	}
	return brackets
}

type bracketPairer struct {
	*vocabulary
	// depths holds what the text of each token opens, and paired what each bracket counts for.
	depths, paired map[lrcore.Symbol]int
	leftOver       map[*tagparse.Type][]bracketPlace
}

// bracketPlace is the tokens at one place in a tag, and what they open.
type bracketPlace struct {
	tokens terminals
	depth  int
}

// mostLeftOver bounds the brackets that a type hands to its parent, since they could double with each level of types.
const mostLeftOver = 8

// unpairedIn is unpaired for a type. Within itself, a type counts as balanced.
func (p bracketPairer) unpairedIn(t *tagparse.Type) []bracketPlace {
	if left, isKnown := p.leftOver[t]; isKnown {
		return left
	}
	p.leftOver[t] = nil
	var options [][]bracketPlace
	for _, member := range t.Members {
		options = append(options, p.unpairedIn(member.Type))
	}
	if !t.IsInterface() {
		options = append(options, p.unpaired(t.Body))
	}
	if left := leftByAll(options); len(left) <= mostLeftOver {
		p.leftOver[t] = left
	}
	return p.leftOver[t]
}

// unpaired pairs the brackets within e, and returns those that every match of e leaves over.
func (p bracketPairer) unpaired(e *tagparse.Expr) []bracketPlace {
	if e.Op == tagparse.OpToken {
		return p.placeOf(e)
	}
	var inner [][]bracketPlace
	for _, arg := range e.Args {
		inner = append(inner, p.unpaired(arg))
	}
	switch e.Op {
	case tagparse.OpSequence, tagparse.OpCapture, tagparse.OpNonEmpty:
		return p.pairUp(slices.Concat(inner...))
	case tagparse.OpChoice:
		return leftByAll(inner)
	case tagparse.OpNode:
		return p.unpairedIn(e.Node())
	}
	return nil
}

// leftByAll merges what the options of a choice leave over, if they all open and close alike.
func leftByAll(options [][]bracketPlace) []bracketPlace {
	left := slices.Clone(options[0])
	for _, option := range options[1:] {
		if !slices.EqualFunc(left, option, func(a, b bracketPlace) bool { return a.depth*b.depth > 0 }) {
			return nil
		}
		for i := range left {
			left[i].tokens = newTerminals(left[i].tokens, option[i].tokens)
		}
	}
	return left
}

func (p bracketPairer) placeOf(e *tagparse.Expr) []bracketPlace {
	if p.skipped(e) != nil {
		return nil
	}
	tokens := p.tested(e).filter(func(t lrcore.Symbol) bool { return p.depths[t] != 0 })
	if len(tokens) == 0 || e.Text == "" && !tokens.has(p.class(e.Class).Symbol) {
		return nil
	}
	return []bracketPlace{{tokens, p.depths[tokens[0]]}}
}

// pairUp pairs the brackets of a sequence, and returns the others.
func (p bracketPairer) pairUp(places []bracketPlace) (left []bracketPlace) {
	// '[[' counts twice only where that is what balances it, as ']' ']' does.
	total, isBalanced := 0, true
	for _, place := range places {
		total += place.depth
		isBalanced = isBalanced && total >= 0
	}
	if isBalanced && total == 0 {
		for _, place := range places {
			p.count(place, place.depth)
		}
		return nil
	}
	for _, place := range places {
		if top := len(left) - 1; place.depth < 0 && top >= 0 && left[top].depth > 0 {
			p.count(left[top], 1)
			p.count(place, -1)
			left = left[:top]
		} else {
			left = append(left, place)
		}
	}
	return left
}

func (p bracketPairer) count(place bracketPlace, depth int) {
	for _, t := range place.tokens {
		if p.paired[t] == 0 {
			p.paired[t] = depth
		}
	}
}

// loneBrackets returns the terminals that Root, or a mode that includes it, yields for one bracket.
func (v *vocabulary) loneBrackets(bracket string) (found terminals) {
	for i, mode := range v.lexicon.Modes {
		at := v.DFA.After(i, bracket)
		if !mode.HasRoot || at == dfa.None || v.DFA.States[at].Match == dfa.None {
			continue
		}
		t := v.Yield(v.DFA.States[at])
		if t != lrcore.End && (v.Tokens[t].Text != "" || !v.isText(i, v.Tokens[t].Class)) {
			found = append(found, t)
		}
	}
	return found
}

// isText reports whether a class takes letters in a mode, so that a bracket is just one more character to it.
func (v *vocabulary) isText(mode int, class *Class) bool {
	return slices.ContainsFunc([]string{"a", "((a"}, func(text string) bool {
		return slices.ContainsFunc(v.wholeMatches(mode, text), func(rule Rule) bool { return rule.Class == class })
	})
}

// bracketDepths returns the depth of each terminal all of whose texts have the same.
func (v *vocabulary) bracketDepths() map[lrcore.Symbol]int {
	depths := v.classDepths()
	for t, token := range v.Tokens {
		if token.Text == "" {
			continue
		}
		// In a string, the bracket that is also an operator outside is only text.
		isPlainText := token.Class != nil && token.Class.isFreeText && slices.ContainsFunc(v.byText[token.Text].terminals, func(twin lrcore.Symbol) bool {
			return v.Tokens[twin].Class == nil || v.loneBrackets(token.Text).has(twin) && twin != lrcore.Symbol(t)
		})
		if !token.Shadow && !isPlainText {
			depths[lrcore.Symbol(t)] = depthOf(token.Text)
		}
	}
	return depths
}

// deepestBracket bounds the depths that are told apart within one token. Past it a class counts as having many.
const deepestBracket = 4

// classDepths follows the DFA with the depth of the text so far, and returns that of each class that has only one.
func (v *vocabulary) classDepths() map[lrcore.Symbol]int {
	type visit struct{ state, depth int }
	var work []visit
	for _, start := range v.DFA.AllStarts() {
		work = append(work, visit{start, 0})
	}
	seen, depths, isMixed := map[visit]bool{}, map[lrcore.Symbol]int{}, map[lrcore.Symbol]bool{}
	for ; len(work) > 0; work = work[1:] {
		state, depth := v.DFA.States[work[0].state], work[0].depth
		for _, ending := range state.Endings {
			if ending != dfa.None {
				seen[visit{ending, depth}] = true
				work = append(work, visit{ending, depth})
			}
		}
		// The outline of a pattern with a back-reference may match nothing, but no token does.
		if state.Match != dfa.None && seen[work[0]] {
			rule := v.Rules[state.Match]
			known, isKnown := depths[rule.Symbol]
			if isKnown && known != depth || rule.Scan != nil {
				isMixed[rule.Symbol] = true
			}
			depths[rule.Symbol] = depth
		}
		for _, edge := range state.Edges {
			for _, change := range depthChanges(edge.On) {
				next := visit{edge.To, max(-deepestBracket, min(deepestBracket, depth+change))}
				if !seen[next] {
					seen[next] = true
					work = append(work, next)
				}
			}
		}
	}
	maps.DeleteFunc(depths, func(t lrcore.Symbol, _ int) bool { return isMixed[t] || t == lrcore.End })
	return depths
}

// depthChanges returns the depths of the characters of a set.
func depthChanges(set dfa.Set) (changes []int) {
	for _, c := range "()[]{}" {
		if set.Has(c) {
			changes = append(changes, depthOf(string(c)))
		}
	}
	if len(changes) < set.Size() {
		changes = append(changes, 0)
	}
	return changes
}

// Depth returns what a token with a given text adds to the open brackets.
func (l *Layout) Depth(token lrcore.Symbol, text string) int {
	i := slices.IndexFunc(l.Brackets, func(b Bracket) bool { return b.Token == token })
	switch {
	case i < 0:
		return 0
	case l.Brackets[i].Depth == 0 && len(text) == 1:
		return depthOf(text)
	}
	return l.Brackets[i].Depth
}
