package lrcore

import "slices"

// prefix is an interned string of lookahead tokens.
//
// Sets of k-token strings are far too large to hold, and only the few strings
// that lie on a conflict matter. So every inadequacy about lookahead takes a prefix
// and answers with the set of tokens that can come after it. With the empty
// prefix that is LALR(1).
type prefix struct {
	tokens  []Symbol
	shorter *prefix // Without the last token.
	rest    *prefix // Without the first token.
	longer  map[Symbol]*prefix
}

// then returns p followed by t.
func (p *prefix) then(t Symbol) *prefix {
	if p.longer[t] == nil {
		next := &prefix{tokens: append(slices.Clip(p.tokens), t), shorter: p, rest: p}
		if p.rest != nil {
			next.rest = p.rest.then(t)
		}
		if p.longer == nil {
			p.longer = map[Symbol]*prefix{}
		}
		p.longer[t] = next
	}
	return p.longer[t]
}

// drop returns p without its first n tokens.
func (p *prefix) drop(n int) *prefix {
	for range n {
		p = p.rest
	}
	return p
}

func (p *prefix) last() Symbol { return p.tokens[len(p.tokens)-1] }
