package support

// lrSingle watches a field that holds one node, but stands in a loop that can give it more.
//
// A struct is built from its last node back to its first. So a node turns out to be one too many
// when another follows it into the field, which keeps the first of the input.
type lrSingle struct {
	isFilled bool
	// firstToken is that of the node in the field.
	firstToken lrSpan
}

// fillSingle notes that a field gets the node that starts at a token, and blames the one that it had, unless recovery began that.
func (in *lrInput) fillSingle(field *lrSingle, firstToken lrSpan, message string) {
	if field.isFilled && !(lrRecovers && in.isInventedAt(field.firstToken)) {
		in.faults = append(in.faults, in.errorAt(field.firstToken, message))
	}
	*field = lrSingle{true, firstToken}
}

// isInventedAt reports whether recovery supplied the token at span, whatever its kind.
func (in *lrInput) isInventedAt(span lrSpan) bool {
	if lrHasVirtualTokens {
		return span.start == span.end && in.invented[span.start]
	} else {
		return span.start == span.end && in.repaired.tokens != nil
	}
}
