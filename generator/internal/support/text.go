package support

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// lrPiece is the text of a captured token, and the place it came from.
type lrPiece struct {
	text string
	lrSpan
}

func (in *lrInput) piece(span lrSpan) lrPiece { return lrPiece{in.src[span.start:span.end], span} }

// pieceOr is piece for a token that may take up no input, and then reads as stand.
func (in *lrInput) pieceOr(span lrSpan, stand string) lrPiece {
	if span.start < span.end || lrRecovers && span.start == span.end && in.invented[span.start] {
		return in.piece(span)
	}
	return lrPiece{stand, lrSpan{span.start, span.start}}
}

// joinPieces returns the pieces as one, which is a substring of the input if it can be.
func (in *lrInput) joinPieces(pieces []lrPiece) lrPiece {
	if len(pieces) == 1 {
		return pieces[0]
	}
	whole := lrSpan{pieces[0].start, pieces[len(pieces)-1].end}
	size, contiguous := 0, true
	for _, p := range pieces {
		contiguous = contiguous && p.start == whole.start+size && p.text == in.src[p.start:p.end]
		size += len(p.text)
		if lrRecovers && in.isInvented(p) {
			whole.end, contiguous = whole.start, false // So that its conversion cannot fail.
		}
	}
	if contiguous {
		return in.piece(whole)
	}
	var text strings.Builder
	text.Grow(size)
	for _, p := range pieces {
		text.WriteString(p.text)
	}
	return lrPiece{text.String(), whole}
}

// isPresent reports whether a piece is in the input. One that recovery invented has neither text nor length.
func (in *lrInput) isPresent(p lrPiece) bool {
	return !lrRecovers || p.text != "" || p.start < p.end || in.repaired.tokens == nil
}

// isTrue reports whether a piece is in the input and is not the word false, in any case.
func (in *lrInput) isTrue(p lrPiece) bool {
	return in.isPresent(p) && (len(p.text) < len("false") || p.text != "false" && !strings.EqualFold(p.text, "false"))
}

// lrBatchStart returns the piece that stands before each batch of a Capture method.
func lrBatchStart() lrPiece { return lrPiece{lrSpan: lrSpan{-1, -1}} }

// lrCutBatch returns the first batch of pieces, and the rest.
func lrCutBatch(pieces []lrPiece) (batch, rest []lrPiece) {
	end := 1
	for end < len(pieces) && pieces[end].start >= 0 {
		end++
	}
	return pieces[1:end], pieces[end:]
}

// claimBatches is claim for a Capture method. It gathers the batches on an empty stack, which it leaves empty.
func (c *lrClaims) claimBatches(stack *[]lrPiece, comments *lrComments, gaps []lrGap, first, last int, read func(lrComment) lrPiece) []lrPiece {
	for i, gap := range gaps {
		for j, piece := range c.claim(comments, gaps[i:i+1], first, last, read) {
			if j == 0 || !gap.oneBatch {
				*stack = append(*stack, lrBatchStart())
			}
			*stack = append(*stack, piece)
		}
	}
	return lrTake(stack, len(*stack))
}

// lrTexts returns the texts of the pieces, in a list that the user may keep.
func lrTexts(slab *lrSlab[string], a *lrArchive, pieces ...lrPiece) []string {
	texts := lrList(slab, a, len(pieces))
	for i, p := range pieces {
		texts[i] = p.text
	}
	return texts
}

// isInvented reports whether recovery supplied any of the pieces. The user's functions never see those.
func (in *lrInput) isInvented(pieces ...lrPiece) bool {
	return lrRecovers && in.repaired.tokens != nil && slices.ContainsFunc(pieces, func(p lrPiece) bool { return !in.isPresent(p) })
}

// check notes the failure, if any, of a conversion of the user's.
func (in *lrInput) check(p lrPiece, err error) {
	if err != nil {
		in.fail(p.lrSpan, "invalid "+in.quote(p.lrSpan)+": "+err.Error(), err)
	}
}

// mapped returns a piece with its text put through a function.
func (in *lrInput) mapped(p lrPiece, f func(string) (string, error)) lrPiece {
	if in.isInvented(p) {
		return p
	}
	text, err := f(p.text)
	in.check(p, err)
	return lrPiece{text, p.lrSpan}
}

func lrUpper(text string) (string, error) { return strings.ToUpper(text), nil }

// lrUnquote undoes Go's quoting. Unlike strconv.Unquote it lets single quotes hold
// any number of characters, and any quotes hold a line end.
func lrUnquote(quoted string) (string, error) {
	if len(quoted) < 2 || quoted[0] != quoted[len(quoted)-1] || !strings.Contains("\"'`", quoted[:1]) {
		return "", strconv.ErrSyntax
	}
	rest := quoted[1 : len(quoted)-1]
	if quoted[0] == '`' {
		return strings.ReplaceAll(rest, "\r", ""), nil
	}
	var text []byte
	for {
		i := strings.IndexByte(rest, '\\')
		if i < 0 && text == nil {
			return rest, nil
		}
		if i < 0 {
			return string(append(text, rest...)), nil
		}
		r, multibyte, tail, err := strconv.UnquoteChar(rest[i:], quoted[0])
		if err != nil {
			return "", err
		}
		text = append(text, rest[:i]...)
		if multibyte {
			text = utf8.AppendRune(text, r)
		} else {
			text = append(text, byte(r))
		}
		rest = tail
	}
}
