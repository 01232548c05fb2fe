package lrcore

import (
	"cmp"
	"slices"
)

// completeKeywordTree completes the tree for a keyword, so that no merge can change what it decides.
//
// A missing branch normally means that any move will do. But a keyword has its own tree in
// one context and its class's in another, and the two list different tokens. So each further
// keyword that either could list gets the outcome of its class, as it would in the table.
// Any other missing token gets the filler, unless that is nil.
func (r *round) completeKeywordTree(tree *outcome, inad *inadequacy, filler *outcome) *outcome {
	if tree == nil || tree.peeks == nil {
		return tree
	}
	all := slices.Clone(tree.peeks)
	for ; inad != nil; inad = inad.fallback {
		for _, next := range inad.further {
			if i, found := all.find(next.token); found {
				all[i].outcome = r.completeKeywordTree(all[i].outcome, next, filler)
			} else if o := cmp.Or(r.ofFallback(tree.peeks, next.token), filler); o != nil {
				all = slices.Insert(all, i, branch{next.token, r.completeKeywordTree(o, next, filler)})
			}
		}
	}
	return &outcome{move: tree.move, peeks: all}
}

// ofFallback returns the outcome for the first terminal that a keyword can stand for, or nil.
func (r *round) ofFallback(decided branches, keyword Symbol) *outcome {
	for t := r.Symbols[keyword].Fallback; t != End; t = r.Symbols[t].Fallback {
		if i, found := decided.find(t); found {
			return decided[i].outcome
		}
	}
	return nil
}
