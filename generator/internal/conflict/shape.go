package conflict

import (
	"slices"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

// rank orders operators as most languages do. A higher one binds tighter.
type rank int

const (
	// openEnded is a struct that should reach as far as it can, such as an if with an optional else.
	openEnded rank = iota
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
		assignment: "= := += -= *= /= <-", conditional: "? -> => if", logicalOr: "|| ?? or", logicalAnd: "&& and",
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

// shape is how a struct works as an operator.
type shape struct {
	rank rank
	// operators are the tokens of an infix operator, if they are a choice within one field.
	operators []*tagparse.Expr
}

func (s shape) rankOf(token *tagparse.Expr) rank {
	if s.operators == nil {
		return s.rank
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
		return shape{infixRank(tokens[0].Text), choiceOfTokens(t.Body.Args[1], tokens[0].Field)}
	case opens:
		return shape{rank: infixRank(tokens[0].Text)}
	case closes && len(tokens) > 0 && strings.EqualFold(tokens[0].Text, "not"):
		return shape{rank: logicalNot}
	case closes && len(tokens) > 0 && tokens[0].Text != "" && strings.Trim(tokens[0].Text, "+-!~*&^#(") == "":
		return shape{rank: prefix}
	}
	return shape{rank: openEnded}
}

// choiceOfTokens returns the tokens of e if it matches exactly one, all in one field.
func choiceOfTokens(e *tagparse.Expr, field *tagparse.Field) (tokens []*tagparse.Expr) {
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
