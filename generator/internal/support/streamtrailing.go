package support

import (
	"io"
	"slices"
)

// lrLineRest is what a stream knows of the trailing comments after an item. Only claims for
// trailing comments may take them there. The others go to the next item, as in a whole input.
type lrLineRest struct {
	// previewed are the comments after the current item that the scanner has yet to pass.
	previewed []lrComment
	// claimed holds the comments that an item has taken in this way, by their offset in the stream.
	claimed map[int]bool
}

// previewLine reads until it is sure of the comments on the rest of the current item's last line.
// It takes each scan back, since it must not wait for the next token.
func (s *lrStream) previewLine() {
	s.lineRest.previewed = nil
	for s.taken == len(s.tokens) {
		s.scanner.src, s.scanner.starved = s.text, false
		if lrAsksParser {
			s.setContext(s.recogniser.startIn(s.state))
		}
		saved := s.scanner.save()
		s.scanner.scan(s.pos)
		comments := slices.Clone(s.scanner.comments.all[len(saved.comments.all):])
		isSure := !s.scanner.starved || s.err == io.EOF
		if !isSure {
			certain := max(s.pos, s.scanner.certain)
			mayGrow := func(c lrComment) bool { return c.class&lrTrailingBits != 0 && c.end > min(certain, len(s.text)-1) }
			isSure = lrHoldsLineEnd(s.text[s.pos:certain]) && !slices.ContainsFunc(comments, mayGrow)
			comments = slices.DeleteFunc(comments, mayGrow)
		}
		s.scanner.restore(saved)
		s.lineRest.previewed = comments
		// The item itself is whole. An error of the reader, or too long a line, is the next one's.
		isTooLong := len(s.text)-s.from-lrBytesForLookahead > s.settings.MaxBytes
		if isSure || isTooLong || s.err != nil || s.readMore() != nil {
			return
		}
	}
}

// runWithLineRest runs the parser on the current item, with its comments and the trailing ones after it.
func (s *lrStream) runWithLineRest(p *lrParser, script lrScript) {
	rest := &s.lineRest
	var comments []lrComment
	for _, c := range s.takeComments() {
		if !rest.claimed[s.origin.offset+c.start] {
			comments = append(comments, c)
		}
		delete(rest.claimed, s.origin.offset+c.start)
	}
	for _, c := range slices.Concat(s.scanner.comments.all, s.handover.unsure, rest.previewed) {
		isBeforeNext := s.taken == len(s.tokens) || c.end <= s.spans[s.taken].start
		if c.class&lrTrailingBits != 0 && c.start >= s.handover.handed && isBeforeNext && s.fits(c.end) {
			c.isAfterItem = true
			comments = append(comments, c)
		}
	}
	p.runClaiming(script, comments, s.state, s.settings.MaxDepth)
	if rest.claimed == nil {
		rest.claimed = map[int]bool{}
	}
	for _, c := range comments {
		if c.isAfterItem && c.isClaimed {
			rest.claimed[s.origin.offset+c.start] = true
		}
	}
}

// endsAfterItem reports whether some comments lie after the item of a stream, and so after its script's end of input.
func (c *lrComments) endsAfterItem() bool { return len(c.all) > 0 && c.all[len(c.all)-1].isAfterItem }
