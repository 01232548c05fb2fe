package report

import (
	"bufio"
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

func (r *Report) writeDot(w *bufio.Writer) {
	fmt.Fprintf(w, "digraph automaton {\n\tlabel=%s; labelloc=t; rankdir=LR; fontname=monospace\n", dotLabel(append([]string{r.name}, r.notes()...)))
	w.WriteString("\tnode [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=monospace, fontsize=10]\n")
	w.WriteString("\tedge [fontname=monospace, fontsize=10]\n")
	conflicts, cores := r.conflictTokens(), r.statesByCore()
	for id, s := range r.automaton.States {
		lines, fill := []string{fmt.Sprint("state ", id)}, ""
		if len(cores[s.Core]) > 1 {
			lines[0], fill = lines[0]+" (split)", ", fillcolor=lavender"
		}
		for _, it := range s.Kernel {
			lines = append(lines, r.grammar.ItemString(it))
		}
		if tokens := conflicts[id]; tokens != nil {
			lines, fill = append(lines, r.tokenLines("conflict on", tokens)...), ", fillcolor=mistyrose"
		}
		if tokens := r.forkTokens(s); tokens != nil {
			lines = append(lines, r.tokenLines("fork on", tokens)...)
			fill = ", fillcolor=honeydew"
		}
		node := fmt.Sprint("s", id)
		r.writeDotRow(w, node, lines, fill, s.Row)
		for _, g := range s.Gotos {
			fmt.Fprintf(w, "\t%s -> s%d [label=%s, style=dashed]\n", node, g.State, dotLabel([]string{r.symbol(g.Symbol)}))
		}
	}
	for id, row := range r.automaton.Peeks {
		r.writeDotRow(w, fmt.Sprint("p", id), []string{fmt.Sprint("peek ", id)}, ", fillcolor=lightyellow", row)
	}
	w.WriteString("}\n")
}

// writeDotRow writes a node, with an edge for each action that leads to another and a line for each that does not.
func (r *Report) writeDotRow(w *bufio.Writer, node string, lines []string, attributes string, row lrcore.Row) {
	var actions []lrcore.Action
	tokens := map[lrcore.Action][]lrcore.Symbol{}
	for _, e := range row.Actions {
		// The edge of a class serves the keywords that stand for it.
		if e.AsFallback && r.grammar.Symbols[e.Token].Fallback != lrcore.End && row.On(r.grammar.Symbols[e.Token].Fallback) == (lrcore.Action{Kind: e.Kind, Index: e.Index}) {
			continue
		}
		sides := []lrcore.Action{e.Action}
		if e.Fork != 0 {
			sides = r.automaton.Moves(e.Action)
		}
		for _, a := range sides {
			if tokens[a] == nil {
				actions = append(actions, a)
			}
			tokens[a] = append(tokens[a], e.Token)
		}
	}
	if row.Default.Kind != lrcore.Error {
		actions = append(actions, row.Default)
	}
	for _, a := range actions {
		label, on := r.tokenLines("", tokens[a]), r.tokenLines(r.decision(a)+" on", tokens[a])
		if tokens[a] == nil {
			label, on = []string{"default"}, []string{r.decision(a)}
		}
		switch a.Kind {
		case lrcore.Shift:
			fmt.Fprintf(w, "\t%s -> s%d [label=%s]\n", node, a.Index, dotLabel(label))
		case lrcore.Peek:
			fmt.Fprintf(w, "\t%s -> p%d [label=%s, style=dotted]\n", node, a.Index, dotLabel(label))
		default:
			lines = append(lines, on...)
		}
	}
	fmt.Fprintf(w, "\t%s [label=%s%s]\n", node, dotLabel(lines), attributes)
}

// tokenLines lists tokens after a lead, a few to a line.
func (r *Report) tokenLines(lead string, tokens []lrcore.Symbol) (lines []string) {
	for chunk := range slices.Chunk(tokens, 8) {
		for _, token := range chunk {
			lead += " " + r.symbol(token)
		}
		lines, lead = append(lines, lead), " "
	}
	return lines
}

// dotLabel quotes lines, flush left. Graphviz reads entities even in a plain label,
// and refuses a string of more than 16 KB unless it is a sum of shorter ones.
func dotLabel(lines []string) string {
	const maxPiece = 4000
	out, start := []byte{'"'}, 0
	for _, line := range lines {
		for _, r := range legible(line) {
			if len(out)-start > maxPiece {
				out, start = append(out, `" + "`...), len(out)
			}
			switch r {
			case '\\', '"':
				out = append(out, '\\', byte(r))
			case '&':
				out = append(out, "&amp;"...)
			default:
				out = append(out, string(r)...)
			}
		}
		out = append(out, `\l`...)
	}
	return string(append(out, '"'))
}
