package support

// lrSpelling is a node in the trie of the spellings of some constants. The first node is the root.
type lrSpelling[T any] struct {
	// constant is the one that the tokens on the way here spell.
	constant T
	// next holds, by token, the index of a child or 0.
	next []int32
}

// lrSpell returns the constant that some tokens spell. Only those that recovery invented spell none, and give zero.
func lrSpell[T any](trie []lrSpelling[T], tokens []lrToken) (constant T) {
	node := &trie[0]
	for _, tok := range tokens {
		if tok == lrEOF {
			return constant
		}
		node = &trie[node.next[tok]]
	}
	return node.constant
}

// lrSpellingStart stands before the tokens of each constant in a list.
const lrSpellingStart = lrInvalid

// lrCountSpellings returns the length of such a list.
func lrCountSpellings(tokens []lrToken) (count int) {
	for _, tok := range tokens {
		if tok == lrSpellingStart {
			count++
		}
	}
	return count
}

// lrCutSpelling returns the tokens of the first constant in a list, and the rest.
func lrCutSpelling(tokens []lrToken) (spelling, rest []lrToken) {
	end := 1
	for end < len(tokens) && tokens[end] != lrSpellingStart {
		end++
	}
	return tokens[1:end], tokens[end:]
}

// presentKind returns the kind of a token, or lrEOF if recovery invented it.
func (in *lrInput) presentKind(l lrLexeme) lrToken {
	if lrRecovers && !in.isPresent(lrPiece{lrSpan: l.lrSpan}) {
		return lrEOF
	}
	return l.token
}

// presentVirtualKind is presentKind for a token that may take up no input.
func (in *lrInput) presentVirtualKind(l lrLexeme) lrToken {
	if lrRecovers && !in.isPresent(in.pieceOr(l.lrSpan, "virtual")) {
		return lrEOF
	}
	return l.token
}
