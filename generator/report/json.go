package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/lrtag/lrtag/lrcore"
)

// action spells an action as all formats do.
func (r *Report) action(a lrcore.Action) string {
	switch a.Kind {
	case lrcore.Shift:
		return "shift " + strconv.Itoa(a.Index)
	case lrcore.Reduce:
		return "reduce " + strconv.Itoa(r.ruleNumber(a.Index))
	case lrcore.Peek:
		return "peek " + strconv.Itoa(a.Index)
	case lrcore.Accept:
		return "accept"
	}
	return "error"
}

// kinds returns the names of a conflict. As in Bison, one with a shift and two reductions has both.
func kinds(c lrcore.Conflict) (names []string) {
	if len(c.Shifts) > 0 {
		names = append(names, "shift/reduce")
	}
	if len(c.Reduces) > 1 {
		names = append(names, "reduce/reduce")
	}
	return names
}

// jsonWriter writes one rule or state to a line, with keys in the grammar's order.
// Large grammars have half a million entries, so it quotes each name only once.
type jsonWriter struct {
	*Report
	*bufio.Writer
	quoted []string
}

func (r *Report) writeJSON(out *bufio.Writer) {
	w := jsonWriter{Report: r, Writer: out}
	for _, def := range r.grammar.Symbols {
		w.quoted = append(w.quoted, jsonText(def.Name))
	}
	fmt.Fprintf(out, "{\n  \"method\": %q, \"k\": %d", r.options.Method, r.options.K)
	w.features()
	writeList(w, "rules", r.rules(), w.rule)
	writeList(w, "states", r.automaton.States, w.state)
	writeList(w, "peeks", r.automaton.Peeks, w.row)
	var conflicts []string
	for _, c := range r.automaton.Conflicts {
		for _, kind := range kinds(c) {
			conflicts = append(conflicts, fmt.Sprintf(`"state": %d, "token": %s, "kind": %q`, c.State, w.quoted[c.Lookahead[0]], kind))
		}
	}
	writeList(w, "conflicts", conflicts, func(members string) { w.WriteString(members) })
	w.WriteString("\n}\n")
}

func jsonText[T string | []string](value T) string {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.Encode(value)
	return string(bytes.TrimSpace(text.Bytes()))
}

// features writes a member for each feature that the grammar has, and that its rules do not show.
func (w jsonWriter) features() {
	list := func(key string, names []string) {
		if names != nil {
			fmt.Fprintf(w.Writer, ",\n  %q: %s", key, jsonText(names))
		}
	}
	list("contextual", w.contextualClasses())
	list("gaps", w.gapNames())
	list("flags", w.flagNames())
	if w.impliedNote() != "" {
		fmt.Fprintf(w.Writer, ",\n  \"implied\": %s", w.quoted[w.lowered.Scanner.Implied.Token])
	}
}

func writeList[T any](w jsonWriter, key string, list []T, members func(T)) {
	fmt.Fprintf(w.Writer, ",\n  %q: [", key)
	for i, element := range list {
		w.WriteString(comma(i, ",") + "\n    {")
		members(element)
		w.WriteString("}")
	}
	w.WriteString(comma(len(list), "\n  ") + "]")
}

// comma returns the separator that goes before element i.
func comma(i int, separator string) string {
	if i == 0 {
		return ""
	}
	return separator
}

func (w jsonWriter) rule(i int) {
	rule := w.grammar.Rules[i]
	w.WriteString(`"lhs": ` + w.quoted[rule.LHS] + `, "rhs": [`)
	for j, s := range rule.RHS {
		w.WriteString(comma(j, ", ") + w.quoted[s])
	}
	w.WriteString("]")
}

func (w jsonWriter) row(row lrcore.Row) {
	w.WriteString(`"actions": {`)
	for i, e := range row.Actions {
		w.WriteString(comma(i, ", ") + w.quoted[e.Token] + `: "` + w.action(e.Action) + `"`)
	}
	w.WriteString("}")
	if row.Default.Kind != lrcore.Error {
		w.WriteString(`, "default": "` + w.action(row.Default) + `"`)
	}
	w.forks(row)
}

func (w jsonWriter) state(s lrcore.State) {
	w.row(s.Row)
	w.WriteString(`, "gotos": {`)
	for i, g := range s.Gotos {
		w.WriteString(comma(i, ", ") + w.quoted[g.Symbol] + ": " + strconv.Itoa(g.State))
	}
	w.WriteString("}")
}
