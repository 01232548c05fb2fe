package report

import (
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/railroad"
	"github.com/lrtag/lrtag/tagparse"
)

// The widths of a diagram. A phone shrinks the narrow one by up to a fifth.
const (
	wideDiagram   = 820
	narrowDiagram = 420
)

// drawer turns definitions into railroad diagrams.
type drawer struct {
	defs    []definition
	anchors []string
	// classes are those that have a row on the page.
	classes []tokenClass
}

// diagrams returns one layout, and a second for phones if the first is too wide for them.
func (d drawer) diagrams(index int) []railroad.Diagram {
	body := d.defs[index].body
	if d.defs[index].kind == "" {
		body = unrollList(body, phrase{op: tagparse.OpNode, target: index})
	}
	node := d.node(body)
	wide, narrow := railroad.Layout(node, wideDiagram), railroad.Layout(node, narrowDiagram)
	if narrow.Width >= wide.Width {
		return []railroad.Diagram{wide}
	}
	return []railroad.Diagram{wide, narrow}
}

// unrollList turns yacc's idiom for a list, "self: first | self more", into "first more*".
func unrollList(body, self phrase) phrase {
	var first, more []phrase
	for _, alternative := range body.operands(tagparse.OpChoice) {
		items := alternative.items()
		switch {
		case len(items) > 0 && slices.ContainsFunc(items[1:], self.equal):
			return body // An operator reads better as it was written.
		case len(items) > 1 && items[0].equal(self):
			more = append(more, combine(tagparse.OpSequence, items[1:]...))
		default:
			first = append(first, alternative)
		}
	}
	if first == nil || more == nil {
		return body
	}
	loop := phrase{op: tagparse.OpStar, args: []phrase{combine(tagparse.OpChoice, more...)}}
	return combine(tagparse.OpSequence, combine(tagparse.OpChoice, first...), loop)
}

func (d drawer) node(p phrase) railroad.Node {
	switch p.op {
	case tagparse.OpToken:
		return d.token(p)
	case tagparse.OpEOF:
		return railroad.Node{Kind: railroad.Leaf, Text: "EOF", Style: "class", Round: true}
	case tagparse.OpNode:
		return railroad.Node{Kind: railroad.Leaf, Text: d.defs[p.target].name + p.suffix, Style: "rule", Link: d.anchors[p.target]}
	case tagparse.OpFlag:
		return railroad.Node{Kind: railroad.Leaf, Text: p.suffix, Style: "class"}
	case tagparse.OpSequence:
		return d.sequence(p.args)
	case tagparse.OpChoice:
		if rest := slices.DeleteFunc(slices.Clone(p.args), phrase.isEmpty); len(rest) > 0 && len(rest) < len(p.args) {
			return nest(railroad.Optional, d.node(combine(tagparse.OpChoice, rest...)))
		}
		choice := nest(railroad.Choice)
		for _, arg := range p.args {
			choice.Children = append(choice.Children, d.node(arg))
		}
		return choice
	case tagparse.OpOptional:
		return nest(railroad.Optional, d.node(p.args[0]))
	case tagparse.OpPlus:
		return nest(railroad.Loop, d.node(p.args[0]), railroad.Node{})
	case tagparse.OpStar:
		return nest(railroad.Optional, nest(railroad.Loop, d.node(p.args[0]), railroad.Node{}))
	}
	frame := nest(railroad.Frame, d.node(p.args[0]))
	frame.Text = map[tagparse.Op]string{
		tagparse.OpNonEmpty: "not empty", tagparse.OpNot: "any token but", tagparse.OpAhead: "if next is", tagparse.OpNotAhead: "unless next is",
	}[p.op]
	if p.args[0].op == tagparse.OpFlag {
		frame.Text = strings.TrimSuffix(frame.Text, " next is")
	}
	return frame
}

func nest(kind railroad.Kind, children ...railroad.Node) railroad.Node {
	return railroad.Node{Kind: kind, Children: children}
}

func (d drawer) token(p phrase) railroad.Node {
	leaf := railroad.Node{Kind: railroad.Leaf, Text: p.class + p.suffix, Style: "class", Round: true}
	if p.literal != "" {
		leaf.Text, leaf.Style = strings.TrimSuffix(p.literal+":"+p.class, ":"), "literal"
	}
	if slices.ContainsFunc(d.classes, func(c tokenClass) bool { return c.Name == p.class }) {
		leaf.Link = "class-" + p.class
	}
	return leaf
}

// sequence draws "x (',' x)*" as one loop, with the separator on the way back.
func (d drawer) sequence(items []phrase) railroad.Node {
	for i, item := range items {
		if item.op != tagparse.OpStar {
			continue
		}
		// The way back runs from right to left, so it takes at most one item, and no sequence inside that.
		repeated := item.args[0].items()
		for cut := range min(2, len(repeated)) {
			body, back := repeated[cut:], combine(tagparse.OpSequence, repeated[:cut]...)
			if start := i - len(body); start >= 0 && slices.EqualFunc(items[start:i], body, phrase.equal) && readsBothWays(back) {
				loop := nest(railroad.Loop, d.node(combine(tagparse.OpSequence, body...)), d.node(back))
				return nest(railroad.Sequence, slices.Concat(d.sequence(items[:start]).Children, []railroad.Node{loop}, d.sequence(items[i+1:]).Children)...)
			}
		}
	}
	plain := nest(railroad.Sequence)
	for _, item := range items {
		plain.Children = append(plain.Children, d.node(item))
	}
	return plain
}

func readsBothWays(p phrase) bool {
	if p.op == tagparse.OpChoice || p.op == tagparse.OpOptional {
		return !slices.ContainsFunc(p.args, func(arg phrase) bool { return !readsBothWays(arg) })
	}
	return len(p.args) == 0
}
