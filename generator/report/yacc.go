package report

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
)

func (r *Report) writeYacc(w *bufio.Writer) error {
	options := yacc.WriteOptions{Comments: []string{"The grammar of " + r.name + ", written by lrtag."}}
	for _, twins := range r.statesByCore() {
		options.IELR = options.IELR || len(twins) > 1
	}
	if tokens := r.peekedTokens(); tokens != nil {
		options.Comments = append(options.Comments,
			"Yacc has one token of lookahead, so it finds conflicts where lrtag looks further, past: "+strings.Join(tokens, " "))
	}
	if r.file != nil {
		return yacc.Write(w, r.file.Grammar, options)
	}
	if slices.ContainsFunc(r.grammar.Symbols, func(def lrcore.SymbolDef) bool { return def.Kind == lrcore.Tail }) {
		options.Comments = append(options.Comments, "A name such as T.1 is the rest of the struct T.")
	}
	options.Comments = append(options.Comments, r.notes()...)
	if r.gapNames() != nil {
		options.Comments = append(options.Comments, "Yacc finds a conflict where lrtag prefers the side that tests the gap.")
	}
	if r.options.Leftmost && len(r.automaton.Conflicts) > 0 {
		options.Comments = append(options.Comments, fmt.Sprintf(
			"The original settles %s by //lrtag:prefer first. Yacc also shifts, but of two reductions it takes the earlier rule.",
			count(len(r.automaton.Conflicts), "conflict")))
	}
	return yacc.Write(w, r.lowered.Core, options)
}

// peekedTokens returns the tokens that some state looks past.
func (r *Report) peekedTokens() (names []string) {
	peeked := make([]bool, r.grammar.Terminals())
	for _, s := range r.automaton.States {
		for _, e := range s.Actions {
			peeked[e.Token] = peeked[e.Token] || e.Kind == lrcore.Peek
		}
	}
	for token := range peeked {
		if peeked[token] {
			names = append(names, r.symbol(lrcore.Symbol(token)))
		}
	}
	return names
}
