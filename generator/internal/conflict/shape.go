package conflict

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

// rank orders operators as most languages do. A higher one binds tighter.
type rank int

const (
	// openEnded is a struct that should reach as far as it can, such as an if with an optional else.
	openEnded rank = iota
	clauseSeparator
	comma
	assignment
	conditional
	logicalOr
	logicalAnd
	logicalNot
	comparison
	bitOr
	bitAnd
	bitShift
	sum
	product
	prefix
	power
	juxtaposition
	postfix
)

func infixRank(operator string) rank {
	for r, texts := range [...]string{
		clauseSeparator: ":- ;", comma: ",", assignment: "= := += -= *= /= <-", conditional: "? -> => if", logicalOr: "|| ?? or", logicalAnd: "&& and",
		bitOr: "|", bitAnd: "&", bitShift: "<< >>", sum: "+ - ..", product: "* / % // div mod", power: "^ **", postfix: ". :: ?.",
	} {
		if slices.Contains(strings.Fields(texts), strings.ToLower(operator)) {
			return rank(r)
		}
	}
	return comparison
}

func (r rank) assoc() string {
	switch r {
	case openEnded, assignment, conditional, power:
		return "right"
	case logicalNot, prefix:
		return ""
	}
	return "left"
}

func prefixRank(operator string) rank {
	switch {
	case strings.EqualFold(operator, "not"):
		return logicalNot
	case operator != "" && strings.Trim(operator, "+-!~*&^#(") == "":
		return prefix
	}
	return openEnded
}

// shape is how a struct works as an operator.
type shape struct {
	rank rank
	// operators are the tokens of the operator, if they are a choice within one field that may need several levels.
	operators []*tagparse.Expr
	isPrefix  bool
}

func (s shape) rankOf(token *tagparse.Expr) rank {
	has := func(text string) bool {
		return slices.ContainsFunc(s.operators, func(e *tagparse.Expr) bool { return e.Text == text })
	}
	switch {
	case s.operators == nil:
		return s.rank
	case s.isPrefix:
		return cmp.Or(prefixRank(token.Text), prefix)
	case token.Text == "=" && !has("==") && (has("<") || has("<>") || has("!=")):
		return comparison
	}
	return infixRank(token.Text)
}

func (s *structs) shapeOf(t *tagparse.Type) shape {
	isOperand := func(node *tagparse.Type) bool {
		return node != nil && (node == t || slices.ContainsFunc(node.Members, func(m tagparse.Member) bool { return m.Type == t }))
	}
	var opens, closes bool
	for _, p := range s.Productions {
		if p.Type == t && len(p.Slots) > 0 {
			opens = opens || p.Head && isOperand(p.Slots[0].Node)
			closes = closes || !p.HasTail && isOperand(p.Slots[len(p.Slots)-1].Node)
		}
	}
	var tokens []*tagparse.Expr
	for e := range t.Body.All() {
		if e.Op == tagparse.OpToken {
			tokens = append(tokens, e)
		}
	}
	switch {
	case opens && !closes:
		return shape{rank: postfix}
	case opens && len(tokens) == 0:
		return shape{rank: juxtaposition}
	case opens && t.Body.Op == tagparse.OpSequence:
		return shape{rank: infixRank(tokens[0].Text), operators: choiceOfTokens(t.Body.Args[1], tokens[0].Field)}
	case opens:
		return shape{rank: infixRank(tokens[0].Text)}
	case closes && len(tokens) > 0:
		sh := shape{rank: prefixRank(tokens[0].Text), isPrefix: true}
		signs := choiceOfTokens(cmp.Or(t.Body.Args...), tokens[0].Field)
		ranksDiffer := slices.ContainsFunc(signs, func(e *tagparse.Expr) bool { return prefixRank(e.Text) != sh.rank })
		if t.Body.Op == tagparse.OpSequence && ranksDiffer {
			sh.rank = prefix
			sh.operators = signs
		}
		return sh
	}
	return shape{rank: openEnded}
}

// choiceOfTokens returns the tokens of e if it matches exactly one, all in one field.
func choiceOfTokens(e *tagparse.Expr, field *tagparse.Field) (tokens []*tagparse.Expr) {
	if e == nil {
		return nil
	}
	for inner := range e.All() {
		switch {
		case inner.Field != field:
			return nil
		case inner.Op == tagparse.OpToken:
			tokens = append(tokens, inner)
		case inner.Op != tagparse.OpChoice && inner.Op != tagparse.OpCapture:
			return nil
		}
	}
	return tokens
}
