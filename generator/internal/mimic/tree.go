package mimic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// event is a step in building a tree: the start of a node, its end, or a captured token.
type event struct {
	node *tagparse.Type
	into *tagparse.Field
	// at counts the tokens before it.
	at int
}

// eventsOf returns the events of a tree that an automaton built.
func eventsOf(g *lower.Grammar, tree *explain.Tree) (events []event) {
	at := 0
	var visit func(*explain.Tree, *tagparse.Field)
	visit = func(tree *explain.Tree, into *tagparse.Field) {
		if tree.Rule < 0 {
			if into != nil {
				events = append(events, event{into: into, at: at})
			}
			at++
			return
		}
		events = append(events, event{g.Productions[tree.Rule].Type, into, at})
		for hasTail := true; hasTail; {
			p := g.Productions[tree.Rule]
			for i, slot := range p.Slots {
				visit(tree.Children[i], slot.Into)
			}
			hasTail = p.HasTail
			if hasTail {
				tree = tree.Children[len(p.Slots)]
			}
		}
		events = append(events, event{at: at})
	}
	visit(tree, nil)
	return events
}

// treeWriter spells a tree much as Go would. Two trees are spelled alike if no field tells them apart.
type treeWriter struct {
	events []event
	// word returns the text of the token with an index.
	word func(int) string
}

// node spells the one that the events start with, and uses them up.
func (w *treeWriter) node() string {
	start := w.events[0]
	w.events = w.events[1:]
	values := map[*tagparse.Field][]string{}
	for w.events[0].node != nil || w.events[0].into != nil {
		next := w.events[0]
		if next.node != nil {
			values[next.into] = append(values[next.into], w.node())
		} else {
			values[next.into] = append(values[next.into], w.word(next.at))
			w.events = w.events[1:]
		}
	}
	w.events = w.events[1:]
	var fields []string
	if slices.ContainsFunc(start.node.Positions, func(p tagparse.Position) bool { return !p.End }) {
		fields = append(fields, fmt.Sprint("Pos: token ", start.at+1))
	}
	for _, f := range start.node.Fields {
		if values[f] != nil {
			fields = append(fields, f.Path.Last().Name()+": "+spellField(f.Target, values[f]))
		}
	}
	return start.node.Name + "{" + strings.Join(fields, ", ") + "}"
}

func spellField(target *tagparse.Target, values []string) string {
	switch {
	case target.Node != nil && target.List != nil:
		return "[" + strings.Join(values, " ") + "]"
	case target.Node != nil:
		return values[len(values)-1]
	case target.List != nil:
		return fmt.Sprintf("%q", values)
	case target.Kind == tagparse.IntoBool:
		return "true"
	}
	return fmt.Sprintf("%q", strings.Join(values, ""))
}
