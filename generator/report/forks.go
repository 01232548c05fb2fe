package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// forkTokens returns the tokens on which a state leaves the decision to the parser, at once or after a peek.
func (r *Report) forkTokens(s lrcore.State) (tokens []lrcore.Symbol) {
	for _, e := range s.Actions {
		if slices.ContainsFunc(r.automaton.Outcomes(e.Action), func(a lrcore.Action) bool { return a.Fork != 0 }) {
			tokens = append(tokens, e.Token)
		}
	}
	return tokens
}

func (r *Report) countForkingStates() (count int) {
	for _, s := range r.automaton.States {
		if r.forkTokens(s) != nil {
			count++
		}
	}
	return count
}

// sides spells each side of a fork.
func (r *Report) sides(a lrcore.Action, spell func(lrcore.Action) string) (texts []string) {
	for _, side := range r.automaton.Forks[a.Fork-1].Sides {
		texts = append(texts, spell(side.Action))
	}
	return texts
}

// actionOrFork is action, with all the sides of a fork.
func (r *Report) actionOrFork(a lrcore.Action) string {
	if a.Fork == 0 {
		return r.action(a)
	}
	return "fork: " + strings.Join(r.sides(a, r.action), " | ")
}

// forkReasons returns a sentence for each token on which a state forks.
func (r *Report) forkReasons(s lrcore.State) (reasons []string) {
	for _, token := range r.forkTokens(s) {
		var sides []string
		for _, a := range r.automaton.Outcomes(s.On(token)) {
			if a.Fork != 0 {
				sides = append(sides, r.sides(a, r.decision)...)
			}
		}
		slices.Sort(sides)
		reasons = append(reasons, fmt.Sprintf("On %s the parser follows %s, until one is left.", r.symbol(token), strings.Join(slices.Compact(sides), " and ")))
	}
	return reasons
}

// forks writes the member of a JSON row that lists the sides of its forks, if it has any.
func (w jsonWriter) forks(row lrcore.Row) {
	var members []string
	add := func(key string, a lrcore.Action) {
		if a.Fork != 0 {
			members = append(members, key+`: ["`+strings.Join(w.sides(a, w.action), `", "`)+`"]`)
		}
	}
	for _, e := range row.Actions {
		add(w.quoted[e.Token], e.Action)
	}
	add(`"$default"`, row.Default)
	if members != nil {
		w.WriteString(`, "forks": {` + strings.Join(members, ", ") + "}")
	}
}
