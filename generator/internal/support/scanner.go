package support

import (
	"math"
	"slices"
)

// lrToken is a kind of token. The generated file numbers the others from 1.
type lrToken int32

// lrInvalid is text that no pattern matches, and lrEOF the end of input.
const lrInvalid, lrEOF lrToken = -1, 0

// lrLexeme is a token and its place.
type lrLexeme struct {
	token lrToken
	lrSpan
}

// lrTrouble is a lexical error: a token that started well, from its start to where it went wrong.
type lrTrouble struct {
	lrSpan
	class string
	cause error // From a scan function or a lexer.
}

// lrScanner is the source of tokens for the parser, the diagnoser and streams.
// It is asked for the token at an offset, and save and restore take it back to an earlier one.
type lrScanner struct {
	src     string
	reached int       // Where the last scan began.
	trouble lrTrouble // The last lexical error.
	// script, if it has tokens, is the input, and src is empty.
	script lrScript // If lrPlaysScripts.
	// begin is where patterns that start with \A match.
	begin   int       // If lrHasAnchor.
	queue   lrQueue   // If lrPeeks.
	overrun lrOverrun // If lrOverruns.
	modes   lrModes   // If lrHasModes.
	margin  lrMargin  // If lrTestsBefore.
	// lastEntry has the groups of the last token that entered a mode with back-references.
	lastEntry *lrEntry // If lrRefersBack.
	// endsLine means that a line end would now be a terminator.
	endsLine bool        // If lrTerminates.
	layout   lrLayout    // If lrIndents.
	comments lrComments  // If lrKeepsComments.
	hand     lrHandLexer // If lrHasLexer.
	// gap is what has been skipped since the last token.
	gap lrGapKind // If lrWatchesGaps.
	// isPastMark means that the mark before the end of input has been yielded.
	isPastMark bool // If lrMarksEnd.
	// checkpoint is the state before the gap, for scanning it again after an implied terminator.
	checkpoint lrCheckpoint // If lrImplies && lrScansWithState.
	context    *lrContext   // If lrAsksParser.
	// contextModes is what the classes in play add to the mode of the DFA.
	contextModes int // If lrHasContextual.
	// starved means that a scan has met the end of a stream's window, so that more input could change its result.
	starved bool // If lrStreams.
	// certain is then the offset before which line ends will stay line ends, whatever comes.
	certain int // If lrStreams.
	// hasYieldedLineEnd means that the stream already has the Newline before the token that is being scanned.
	hasYieldedLineEnd bool // If lrStreams && lrIndents && lrHasContextual.
}

// startOn makes the scanner ready for a text whose first token is at or after begin.
func (s *lrScanner) startOn(src string, begin int) {
	*s = lrScanner{src: src}
	if lrHasAnchor {
		s.begin = begin
	}
	if lrTestsBefore {
		s.margin.offset = begin
	}
	if lrHasLexer {
		s.hand = lrHandLexer{lexer: lrNewLexer(src[begin:]), base: begin}
	}
}

// scan returns the next token at or after pos. It adds the layers of gaps, indentation and
// comments to match. A grammar with none of them has a generated scan, which is the matcher itself.
func (s *lrScanner) scan(pos int) (tok lrToken, start, end int) {
	if lrPeeks && s.queue.count > 0 {
		return s.queue.dequeue()
	}
	if lrPlaysScripts && s.script.tokens != nil {
		s.reached = pos
		tok, start, end = s.script.play()
	} else if lrWatchesGaps {
		tok, start, end = s.matchWithGap(pos)
	} else if lrIndents {
		tok, start, end = s.layOut(pos)
	} else {
		tok, start, end = s.match(pos)
	}
	if lrKeepsTrailing && !(lrPlaysScripts && s.script.tokens != nil) {
		s.comments.markTrailing(s.src, lrSpan{start, end})
	}
	if lrKeepsTrailing && lrHasVirtualTokens {
		s.comments.noteLineEnd(lrSpan{start, end})
	}
	if lrStreamsTrailing && tok == lrEOF && s.comments.endsAfterItem() {
		s.comments.passToken(math.MaxInt)
		return tok, start, end
	}
	if lrKeepsComments {
		if lrIndents && (tok == lrIndent || tok == lrDedent) {
			s.comments.passToken(0) // The comments above a line belong before its first token, not before its indentation.
		} else {
			s.comments.passToken(start)
		}
	}
	return tok, start, end
}

// save returns the state of the scanner, for restore after one scan.
func (s *lrScanner) save() lrScanner {
	saved := *s
	if lrPopsWhileSkipping {
		saved.modes.outer = slices.Clone(s.modes.outer) // One scan can then pop, and push over that entry.
	}
	return saved
}

func (s *lrScanner) restore(saved lrScanner) {
	*s = saved
	if lrOverruns {
		s.overrun = lrOverrun{} // A run that failed for want of input may succeed now.
	}
}

// starve notes that a scan has met the end of the window.
func (s *lrScanner) starve(certain int) {
	if !s.starved {
		s.starved, s.certain = true, certain
	}
}

// moveBack follows a window that has dropped its first n bytes.
func (s *lrScanner) moveBack(n int) {
	s.trouble = lrTrouble{}
	if lrOverruns {
		s.overrun = lrOverrun{}
	}
	if lrHasAnchor {
		s.begin -= n
	}
	if lrIndents {
		s.layout.held.shiftBy(-n)
	}
	if lrKeepsComments {
		for i := range s.comments.all {
			s.comments.all[i].shiftBy(-n)
		}
	}
	if lrKeepsTrailing {
		s.comments.tokenLine.checked -= n
	}
}

// lrModes is the mode that the scanner is in, and those to return to.
type lrModes struct {
	current int
	outer   []int // If !lrLinksModes.
	// below never changes, so save need not copy what one scan can pop.
	below *lrModes // If lrLinksModes.
	entry *lrEntry // If lrRefersBack.
}

func (m *lrModes) enter(mode int) {
	if lrLinksModes {
		below := *m
		m.below = &below
	} else {
		m.outer = append(m.outer, m.current)
	}
	m.current = mode
}

func (m *lrModes) leave() {
	if lrLinksModes {
		if m.below != nil {
			*m = *m.below
		}
	} else if len(m.outer) > 0 {
		m.current = m.outer[len(m.outer)-1]
		m.outer = m.outer[:len(m.outer)-1]
	}
}

// lrQueueSize is the largest lookahead.
const lrQueueSize = 16

// lrQueue is a ring of the tokens that the parser has peeked at.
type lrQueue struct {
	tokens [lrQueueSize]lrLexeme // If !lrForks.
	// ring has room for a power of two. The chooser lends it, and makes it grow.
	ring         []lrLexeme // If lrForks.
	first, count uint
}

func (q *lrQueue) slot(i uint) *lrLexeme {
	if lrForks {
		return &q.ring[i&uint(len(q.ring)-1)]
	} else {
		return &q.tokens[i%lrQueueSize]
	}
}

func (q *lrQueue) dequeue() (lrToken, int, int) {
	l := q.slot(q.first)
	q.first++
	q.count--
	return l.token, l.start, l.end
}

// peek returns the nth token after the one that ends at pos.
func (q *lrQueue) peek(s *lrScanner, n uint, pos int) lrToken {
	for count := q.count; count < n; count++ {
		if count > 0 {
			pos = q.slot(q.first + count - 1).end
		}
		q.count = 0 // So that the scanner reads the input, not the queue.
		l := q.slot(q.first + count)
		l.token, l.start, l.end = s.scan(pos)
		q.count = count + 1
	}
	return q.slot(q.first + n - 1).token
}
