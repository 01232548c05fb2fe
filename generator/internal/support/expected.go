package support

import "slices"

// canStand reports whether a token could have been shifted as itself at an index, after a gap and any terminators that it would imply.
// A line end implies them only if the input has one there, or else every start of a statement would be expected.
func (d *lrDiagnoser) canStand(bad int, plain lrToken, gap lrGapKind) bool {
	tok := lrAfterGap(plain, gap)
	stack, tokens := d.supposing(bad, tok)
	kind := d.admit(stack, tokens, len(tokens))
	if lrImplies && (lrImpliesBefore[plain+1] || gap&lrLineEndGap != 0 && d.mayImplyBefore(bad, plain)) {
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
		return slices.ContainsFunc(lrPossibleGaps[:], func(gap lrGapKind) bool { return d.canStand(bad, plain, gap) })
	} else {
		return d.canStand(bad, plain, lrLineEndGap)
	}
}

// hidingClass returns the name of the class of a token and a blank, if that class hides one that was expected.
func (t *lrTables) hidingClass(tok lrToken, expected []lrToken) string {
	row := t.hidden[tok+1]
	if len(row) > 0 && slices.ContainsFunc(row[1:], func(class lrToken) bool { return slices.Contains(expected, class) }) {
		return t.names[row[0]] + " "
	}
	return ""
}
