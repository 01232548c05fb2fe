package report

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

func (r *Report) writeText(w *bufio.Writer) {
	for _, line := range r.summary() {
		fmt.Fprintln(w, line)
	}
	r.writeNotes(w)
	for _, text := range r.conflictTexts() {
		fmt.Fprintf(w, "\n%s\n", text)
	}
}

func (r *Report) writeNotes(w *bufio.Writer) {
	if notes := r.notes(); notes != nil {
		fmt.Fprintf(w, "\n%s\n", strings.Join(notes, "\n"))
	}
}

// summary returns the counts. Conflicts are counted as Bison counts them.
func (r *Report) summary() []string {
	a := r.automaton
	cores, peeking := map[int]bool{}, 0
	for _, s := range a.States {
		cores[s.Core] = true
		if peeks(s) {
			peeking++
		}
	}
	shiftReduce, reduceReduce, exhausted := 0, 0, 0
	for _, c := range a.Conflicts {
		shiftReduce, reduceReduce = shiftReduce+min(len(c.Shifts), 1), reduceReduce+len(c.Reduces)-1
		if c.Exhausted {
			exhausted++
		}
	}
	lines := []string{
		fmt.Sprintf("%s: %s, k = %d", r.name, r.options.Method, r.options.K),
		fmt.Sprintf("%s, %s", count(len(r.grammar.Rules)-len(r.grammar.Starts), "rule"), count(r.grammar.Terminals()-1, "token")),
		fmt.Sprintf("%s, of which %d from splitting and %d with peeking", count(len(a.States), "state"), len(a.States)-len(cores), peeking),
		"no conflicts",
	}
	if len(a.Conflicts) > 0 {
		lines[3] = fmt.Sprintf("conflicts: %d shift/reduce, %d reduce/reduce", shiftReduce, reduceReduce)
	}
	if r.options.Forks {
		lines[0] += ", then any"
		lines[2] += fmt.Sprintf("; lookahead any is used in %d", r.countForkingStates())
	}
	if len(a.Conflicts) > 0 && r.options.Forks {
		lines[3] += ", left to the parser"
	} else if len(a.Conflicts) > 0 && r.options.Leftmost {
		lines[3] += ", settled by prefer first"
	}
	if exhausted > 0 {
		lines = append(lines, fmt.Sprintf("the search for lookahead exhausted its step budget on %s", count(exhausted, "conflict")))
	}
	return lines
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprint(n, " ", noun, "s")
}

func peeks(s lrcore.State) bool {
	return slices.ContainsFunc(s.Actions, func(e lrcore.Entry) bool { return e.Kind == lrcore.Peek })
}

func (r *Report) conflictLine(c lrcore.Conflict) string {
	line := strings.Join(kinds(c), " and ") + " conflict on " + r.symbol(c.Lookahead[0])
	if c.Exhausted {
		line += " (step budget exhausted)"
	}
	return line
}

func (r *Report) writeStates(w *bufio.Writer) {
	fmt.Fprintln(w, strings.Join(r.summary(), "\n"))
	r.writeNotes(w)
	w.WriteString("\nrules\n")
	for number, rule := range r.rules() {
		fmt.Fprintf(w, "  %d %s\n", number, r.grammar.RuleString(rule))
	}
	conflicts := r.conflictsByState()
	for id, s := range r.automaton.States {
		fmt.Fprintf(w, "\nstate %d\n", id)
		for _, line := range r.stateLines(s) {
			fmt.Fprintln(w, strings.TrimRight("  "+line, " "))
		}
		for _, c := range conflicts[id] {
			fmt.Fprintln(w, "  "+r.conflictLine(c))
		}
	}
	for id, row := range r.automaton.Peeks {
		fmt.Fprintf(w, "\npeek %d\n  %s\n", id, strings.Join(r.rowLines(row), "\n  "))
	}
}

func (r *Report) conflictsByState() map[int][]lrcore.Conflict {
	byState := map[int][]lrcore.Conflict{}
	for _, c := range r.automaton.Conflicts {
		byState[c.State] = append(byState[c.State], c)
	}
	return byState
}

// stateLines returns a state's items, a blank line, and its actions and gotos.
func (r *Report) stateLines(s lrcore.State) (lines []string) {
	for _, it := range s.Kernel {
		lines = append(lines, r.grammar.ItemString(it))
	}
	lines = append(append(lines, ""), r.rowLines(s.Row)...)
	for _, g := range s.Gotos {
		lines = append(lines, fmt.Sprintf("%-16s goto %d", r.symbol(g.Symbol), g.State))
	}
	return lines
}

func (r *Report) rowLines(row lrcore.Row) (lines []string) {
	for _, e := range row.Actions {
		lines = append(lines, fmt.Sprintf("%-16s %s", r.symbol(e.Token), r.actionOrFork(e.Action)))
	}
	if row.Default.Kind != lrcore.Error {
		lines = append(lines, fmt.Sprintf("%-16s %s", "default", r.actionOrFork(row.Default)))
	}
	return lines
}
