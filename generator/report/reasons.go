package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// splitReason says why a state is not merged with a twin.
type splitReason struct {
	Twin int    `json:"twin"`
	Text string `json:"text"`
	// Leads holds the state that comes next here and the one that does from the twin, if only they differ.
	Leads []int `json:"leads,omitempty"`
}

// maxReasons bounds the twins that a state is compared with, since canonical LR(1) makes hundreds.
const maxReasons = 4

// statesByCore returns the states of each LR(0) state.
func (r *Report) statesByCore() map[int][]int {
	cores := map[int][]int{}
	for id, s := range r.automaton.States {
		cores[s.Core] = append(cores[s.Core], id)
	}
	return cores
}

// conflictTokens returns the tokens on which each state has a conflict.
func (r *Report) conflictTokens() map[int][]lrcore.Symbol {
	tokens := map[int][]lrcore.Symbol{}
	for _, c := range r.automaton.Conflicts {
		tokens[c.State] = append(tokens[c.State], c.Lookahead[0])
	}
	return tokens
}

// decision spells an action without the state that it leads to.
func (r *Report) decision(a lrcore.Action) string {
	switch {
	case a.Fork != 0:
		return "fork (" + strings.Join(r.sides(a, r.decision), ", ") + ")"
	case a.Kind == lrcore.Shift && a.AsFallback:
		return "shift as its class"
	case a.Kind == lrcore.Shift:
		return "shift"
	case a.Kind == lrcore.Reduce:
		return "reduce “" + r.grammar.RuleString(a.Index) + "”"
	case a.Kind == lrcore.Peek:
		return "peek"
	}
	return r.action(a)
}

func (r *Report) splitReasons(id int, twins []int) (reasons []splitReason) {
	for _, twin := range twins {
		if twin != id && len(reasons) < maxReasons {
			reasons = append(reasons, r.whySplit(id, twin))
		}
	}
	return reasons
}

func (r *Report) whySplit(id, twin int) splitReason {
	here, there := r.automaton.States[id], r.automaton.States[twin]
	if text := r.rowDifference(here.Row, there.Row); text != "" {
		return splitReason{Twin: twin, Text: text}
	}
	for s := range lrcore.Symbol(len(r.grammar.Symbols)) {
		a, ok := r.successor(here, s)
		if b, also := r.successor(there, s); ok && also && a != b {
			return splitReason{twin, "it decides alike, but " + r.symbol(s) + " leads to a later split", []int{a, b}}
		}
	}
	return splitReason{Twin: twin, Text: "it decides alike, but other tokens can follow its rules"}
}

// rowDifference describes the first decision in which two rows differ, or returns nothing.
// A token that both rows list comes first, since a default also covers tokens that cannot occur.
func (r *Report) rowDifference(here, there lrcore.Row) string {
	var text string
	for _, e := range slices.Concat(here.Actions, there.Actions) {
		a, b := here.On(e.Token), there.On(e.Token)
		listedInBoth := a != here.Default && b != there.Default
		if text != "" && !listedInBoth {
			continue
		}
		if difference := r.actionDifference(a, b); difference != "" {
			if text = "on " + r.symbol(e.Token) + difference; listedInBoth {
				break
			}
		}
	}
	if difference := r.actionDifference(here.Default, there.Default); text == "" && difference != "" {
		return "by default" + difference
	}
	return text
}

func (r *Report) actionDifference(a, b lrcore.Action) string {
	switch {
	case a == b || a.Kind != lrcore.Peek && r.decision(a) == r.decision(b):
		return ""
	case a.Kind != lrcore.Peek || b.Kind != lrcore.Peek:
		return fmt.Sprintf(", %s here but %s there", r.decision(a), r.decision(b))
	}
	if text := r.rowDifference(r.automaton.Peeks[a.Index], r.automaton.Peeks[b.Index]); text != "" {
		return " and then " + text
	}
	return ""
}

// successor returns the state that a symbol leads to, with or without a peek.
func (r *Report) successor(s lrcore.State, symbol lrcore.Symbol) (int, bool) {
	if r.grammar.Symbols[symbol].Kind != lrcore.Terminal {
		return s.After(symbol)
	}
	for _, a := range r.automaton.Moves(s.On(symbol)) {
		if a.Kind == lrcore.Shift {
			return a.Index, true
		}
	}
	return 0, false
}

// peekReasons returns a sentence for each choice that a state peeks for.
func (r *Report) peekReasons(s lrcore.State) (reasons []string) {
	var choices []string
	tokens := map[string][]string{}
	for _, e := range s.Actions {
		if e.Kind != lrcore.Peek {
			continue
		}
		outcomes := r.automaton.Outcomes(e.Action)
		var sides []string
		for _, a := range outcomes {
			if a.Kind != lrcore.Error || len(outcomes) == 2 {
				sides = append(sides, r.decision(a))
			}
		}
		slices.Sort(sides)
		choice := strings.Join(sides, " and ")
		if tokens[choice] == nil {
			choices = append(choices, choice)
		}
		tokens[choice] = append(tokens[choice], r.symbol(e.Token))
	}
	for _, choice := range choices {
		list := tokens[choice]
		if len(list) > 8 {
			list = append(list[:6:6], fmt.Sprint("and ", len(list)-6, " more"))
		}
		reasons = append(reasons, fmt.Sprintf("On %s it looks further, to choose between %s.", strings.Join(list, " "), choice))
	}
	return reasons
}
