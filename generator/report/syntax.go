package report

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// definition is a type, or a nonterminal of a yacc file, as its author wrote it.
type definition struct {
	name    string
	symbol  lrcore.Symbol
	body    phrase
	isStart bool
	// kind is "struct" or "interface", and empty for a nonterminal.
	kind string
}

// phrase is an expression of a tag without its captures. An empty one is a sequence of nothing.
type phrase struct {
	op   tagparse.Op
	args []phrase
	// literal and class are set for OpToken; one of them may be empty. The literal has its quotes.
	literal, class string
	// target is the index of the definition for OpNode.
	target int
	// suffix is what follows a class or a type, as in :any or :+Yield. For OpFlag it is the flag.
	suffix string
}

func (p phrase) isEmpty() bool { return p.op == tagparse.OpSequence && len(p.args) == 0 }

func (p phrase) equal(q phrase) bool {
	return p.op == q.op && p.literal == q.literal && p.class == q.class && p.target == q.target && p.suffix == q.suffix && slices.EqualFunc(p.args, q.args, phrase.equal)
}

// items returns the parts of a sequence, and any other phrase alone.
func (p phrase) items() []phrase { return p.operands(tagparse.OpSequence) }

func (p phrase) operands(op tagparse.Op) []phrase {
	if p.op == op {
		return p.args
	}
	return []phrase{p}
}

// combine returns a sequence or a choice, with no other of its kind directly inside.
func combine(op tagparse.Op, args ...phrase) phrase {
	p := phrase{op: op}
	for _, arg := range args {
		p.args = append(p.args, arg.operands(op)...)
	}
	if len(p.args) == 1 {
		return p.args[0]
	}
	return p
}

func (r *Report) definitions() (defs []definition) {
	if r.file != nil {
		defs = yaccDefinitions(r.file.Grammar)
	} else {
		defs = r.typeDefinitions()
	}
	for i, def := range defs {
		defs[i].name = legible(def.name)
		defs[i].isStart = def.isStart || r.file != nil && slices.Contains(r.grammar.Starts, def.symbol)
	}
	return defs
}

func (r *Report) typeDefinitions() (defs []definition) {
	index := map[*tagparse.Type]int{}
	for i, t := range r.lowered.Spec.Types {
		index[t] = i
	}
	for _, t := range r.lowered.Spec.Types {
		def := definition{name: t.Name, symbol: r.lowered.Symbols[t], isStart: slices.Contains(r.lowered.Spec.Starts, t)}
		if t.IsInterface() {
			var members []phrase
			for _, m := range t.Members {
				members = append(members, phrase{op: tagparse.OpNode, target: index[m.Type]})
			}
			def.kind, def.body = "interface", combine(tagparse.OpChoice, members...)
		} else {
			def.kind, def.body = "struct", tagPhrase(t.Body, index)
		}
		defs = append(defs, def)
	}
	return defs
}

func tagPhrase(e *tagparse.Expr, index map[*tagparse.Type]int) phrase {
	p := phrase{op: e.Op, class: e.Class}
	for _, arg := range e.Args {
		p.args = append(p.args, tagPhrase(arg, index))
	}
	switch {
	case e.Op == tagparse.OpCapture:
		return p.args[0]
	case e.Op == tagparse.OpSequence || e.Op == tagparse.OpChoice:
		return combine(e.Op, p.args...)
	case e.Op == tagparse.OpNode:
		p.target = index[e.Node()]
		for _, flag := range e.Flags {
			p.suffix += ":" + flag.String()
		}
	case e.Op == tagparse.OpFlag:
		p.suffix = e.Flags[0].String()
	case e.IsAny:
		p.suffix = ":any"
	case e.IsTrailing:
		lineEnd := phrase{op: tagparse.OpToken, class: tagparse.LineEnd}
		return combine(tagparse.OpSequence, phrase{op: tagparse.OpNotAhead, args: []phrase{lineEnd}}, p)
	case e.Text != "":
		p.literal = tagparse.Quote(e.Text)
	}
	return p
}

// yaccDefinitions leaves out the empty rules that stand for actions.
func yaccDefinitions(g *lrcore.Grammar) (defs []definition) {
	index := map[lrcore.Symbol]int{}
	for _, rule := range g.Rules {
		if _, known := index[rule.LHS]; !known && !strings.HasPrefix(g.Symbols[rule.LHS].Name, "$@") {
			index[rule.LHS] = len(defs)
			defs = append(defs, definition{name: g.Symbols[rule.LHS].Name, symbol: rule.LHS})
		}
	}
	alternatives := map[lrcore.Symbol][]phrase{}
	for _, rule := range g.Rules {
		var items []phrase
		for _, s := range rule.RHS {
			if target, ok := index[s]; ok {
				items = append(items, phrase{op: tagparse.OpNode, target: target})
			} else if g.Symbols[s].Kind == lrcore.Terminal {
				items = append(items, yaccToken(g, s))
			}
		}
		alternatives[rule.LHS] = append(alternatives[rule.LHS], combine(tagparse.OpSequence, items...))
	}
	for i, def := range defs {
		defs[i].body = combine(tagparse.OpChoice, alternatives[def.symbol]...)
	}
	return defs
}

func yaccToken(g *lrcore.Grammar, s lrcore.Symbol) phrase {
	name := legible(g.Symbols[s].Name)
	switch {
	case s == lrcore.End:
		return phrase{op: tagparse.OpEOF}
	case name[0] == '\'' || name[0] == '"':
		return phrase{op: tagparse.OpToken, literal: name}
	}
	return phrase{op: tagparse.OpToken, class: name}
}

// legible replaces control characters and invalid UTF-8 with Go's escapes.
func legible(text string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r != utf8.RuneError && strconv.IsPrint(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return out.String()
}
