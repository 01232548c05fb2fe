package support

import "slices"

// canStand reports whether a token could have been shifted as itself at an index, after any terminators that it would imply.
func (d *lrDiagnoser) canStand(bad int, tok lrToken) bool {
	stack, tokens := d.supposing(bad, tok)
	kind := d.admit(stack, tokens, len(tokens))
	if lrImplies && d.mayImplyBefore(bad, tok) {
		for kind == lrReject {
			tokens = slices.Insert(tokens, len(tokens)-1, lrImpliedBefore(tok))
			if d.admit(stack, tokens[:len(tokens)-1], len(tokens)-1) == lrReject {
				break
			}
			kind = d.admit(stack, tokens, len(tokens))
		}
	}
	return kind == lrShift
}

// canStandAfterAnyGap is canStand for a token in any of its kinds.
func (d *lrDiagnoser) canStandAfterAnyGap(bad int, plain lrToken) bool {
	if lrTestsGaps {
		for gap := range lrGapKind(len(lrTokensAfterGap)) {
			if tok := lrAfterGap(plain, gap); tok != plain && d.canStand(bad, tok) {
				return true
			}
		}
	}
	return d.canStand(bad, plain)
}

// hidingClass returns the name of the class of a token and a blank, if that class hides one that was expected.
func (t *lrTables) hidingClass(tok lrToken, expected []lrToken) string {
	row := t.hidden[tok+1]
	if len(row) > 0 && slices.ContainsFunc(row[1:], func(class lrToken) bool { return slices.Contains(expected, class) }) {
		return t.names[row[0]] + " "
	}
	return ""
}
