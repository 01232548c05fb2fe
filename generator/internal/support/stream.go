package support

import (
	"cmp"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
)

// lrStream reads one item after another.
//
// The parser cannot pause for input. So an item that lies wholly in the window is parsed
// straight from its text, and for any other the recogniser goes first. It takes one token at a
// time, reading only when a decision needs one, and the parser then runs on those tokens.
type lrStream struct {
	lrWindow
	lrStreamTokens
	filename string
	// state is the start state, and settings are those of the Parser when the loop began.
	state    int
	settings Parser
	// parser is borrowed for one item at a time, since the user may parse other input in between.
	parser *lrParser
	// isEntered means that the parser has been set up for the current window, and has empty stacks.
	isEntered bool
	// from is where the current item starts.
	from       int
	recogniser lrRecogniser
	context    lrContext // If lrAsksParser.
	// failures counts the errors so far, and lastFault is the last of them.
	failures  int          // If lrRecovers.
	lastFault *SyntaxError // If lrRecovers.
}

// lrStreamTokens is the tokens that have been scanned from the start of the current item on.
type lrStreamTokens struct {
	lrScript
	scanner  lrScanner
	troubles map[int]lrTrouble
	// pos is where the scanner goes on, and taken counts the tokens of the current item.
	pos, taken int
	// isEarly means that the last token is a line end that the scanner has yet to pass.
	isEarly  bool       // If lrHasVirtualTokens.
	handover lrHandover // If lrKeepsComments.
	lineRest lrLineRest // If lrStreamsTrailing.
}

// lrDefaultMaxBytes is far more than a real item, and little enough that an endless one does no harm.
const lrDefaultMaxBytes = 64 << 20

// lrItems is a method such as Parser.StreamT. take pops an item from its stack.
func lrItems[T any](owner *Parser, filename string, r io.Reader, state int, take func(*lrParser) T) iter.Seq2[T, error] {
	s := &lrStream{lrWindow: lrWindow{reader: r}, filename: filename, state: state}
	return func(yield func(T, error) bool) {
		s.settings = *owner
		s.settings.MaxDepth = owner.depthLimit()
		s.settings.MaxBytes = cmp.Or(max(owner.MaxBytes, 0), lrDefaultMaxBytes)
		s.isEntered = false
		defer owner.leaveStream()
		for !lrRecovers || s.failures < max(s.settings.MaxErrors, 1) {
			var item T
			s.parser = owner.borrow()
			found, err := s.nextItem()
			if found {
				item = take(s.parser)
			}
			owner.inner = s.parser
			if lrRecovers && s.isRepeat(err) {
				s.skipFault(err)
				continue
			}
			if !found && err == nil || !yield(item, err) || !lrRecovers && err != nil {
				return
			}
			if lrRecovers && err != nil {
				s.failures++
				s.skipFault(err)
			}
		}
	}
}

// leaveStream lets go of a stream's window.
func (p *Parser) leaveStream() {
	if p.inner != nil {
		p.inner.close()
	}
}

// nextItem leaves an item on the parser's stack, unless the stream ends or fails.
func (s *lrStream) nextItem() (found bool, err error) {
	if !s.isOpen {
		s.extend()
		s.from = s.begin
		s.restartScanner()
	}
	if lrStreamsFromText && len(s.tokens) == 0 && s.runOnText() {
		return true, nil
	}
	if found, err := s.delimit(); !found {
		return false, err
	}
	if lrStreamsTrailing {
		s.previewLine()
	}
	end := s.spans[s.taken-1].end
	if !s.fits(end) {
		return false, s.tooLarge()
	}
	s.runOnTokens(end)
	if err := s.parser.joinErrors(); err != nil {
		return false, s.inStream(err.(*SyntaxError))
	}
	if lrForks && s.parser.resume != end {
		// The items can be parted in several ways, and the parser has taken the first.
		end = s.parser.resume
		s.taken = 1 + slices.IndexFunc(s.spans, func(span lrSpan) bool { return span.end == end })
	}
	s.tokens, s.spans = slices.Delete(s.tokens, 0, s.taken), slices.Delete(s.spans, 0, s.taken)
	s.from = min(end, s.pos)
	return true, nil
}

func (s *lrStream) restartScanner() {
	s.lrStreamTokens = lrStreamTokens{troubles: map[int]lrTrouble{}, pos: s.from}
	s.scanner.startOn("", s.begin-s.origin.offset)
}

// enterWindow prepares the parser for a run on the window. Trees share memory only within one
// window, since a chunk that is in use keeps alive all that its nodes point to.
func (s *lrStream) enterWindow() *lrParser {
	p := s.parser
	if p.stream != s || !s.isEntered {
		p.close()
		p.releaseTrees()
		p.lrInput = lrInput{filename: s.filename, src: s.text, begin: s.begin}
		p.archive.reached, p.archive.size = &p.scanner.reached, len(s.text)
		p.stream, p.origin = s, s.origin
		s.isEntered = true
	}
	p.resume = s.from
	return p
}

// runOnText parses an item straight from the window, and reports whether all of it was there and sound.
func (s *lrStream) runOnText() bool {
	p := s.enterWindow()
	if lrPeeks {
		p.scanner.queue.count = 0
	}
	p.scanner.src, p.scanner.script, p.scanner.starved = s.text, lrScript{}, false
	if lrTestsBefore {
		p.scanner.margin = s.textMargin()
	}
	s.isEntered = p.run(s.state, s.settings.MaxDepth) == lrAccepted && !p.scanner.starved && p.faults == nil && !(lrForks && p.ambiguity != nil) && s.fits(p.resume)
	if s.isEntered {
		s.from, s.pos = p.resume, p.resume
	}
	return s.isEntered
}

// runOnTokens parses the item that the recogniser has found, which ends at an offset.
func (s *lrStream) runOnTokens(end int) {
	p := s.enterWindow()
	script := lrScript{append(s.tokens, lrEOF), append(s.spans, lrSpan{end, end})}
	if lrStreamsTrailing {
		s.runWithLineRest(p, script)
	} else if lrKeepsComments {
		p.runClaiming(script, s.takeComments(), s.state, s.settings.MaxDepth)
	} else {
		p.runScript(script, s.state, s.settings.MaxDepth)
	}
}

// fits reports whether the current item may end at an offset.
func (s *lrStream) fits(end int) bool {
	return end-s.from <= s.settings.MaxBytes && !(lrHasNarrowPositions && end > math.MaxInt32-s.origin.offset)
}

// delimit runs the recogniser until it ends an item or the stream, and counts the tokens of the item.
func (s *lrStream) delimit() (found bool, err error) {
	r := &s.recogniser
	r.lrTables, r.stopsAtItems = lrLoadTables(), true
	stack := r.startIn(s.state)
	if lrAsksParser {
		r.shortcuts = nil
	}
	s.taken = 0
	if lrForks {
		r.stepsLeft, r.hasPassedItem = lrForkSteps, false
	}
	for {
		tokens := s.tokens[s.taken:]
		r.awaitsToken = len(tokens) == 0
		if r.awaitsToken {
			tokens = []lrToken{lrInvalid} // A state that needs no token acts alike on all.
		}
		var kind lrAction
		if lrForks {
			r.taken = s.taken
		}
		stack, kind = r.step(stack, tokens)
		if lrForks && r.hasPassedItem && (kind == lrShift || kind == lrShiftAsClass) && (r.isSingle(stack) || tokens[0] == lrEOF) {
			if taken := r.passedItem(stack); taken >= 0 {
				s.taken = taken
				return true, nil
			}
		}
		switch {
		case kind == lrPeek:
			if lrAsksParser {
				s.setContext(stack)
			}
			if err := s.scanOneMore(); err != nil {
				return false, err
			}
		case kind == lrReject:
			return false, s.explain()
		case kind == lrReduce || tokens[0] == lrEOF:
			return kind == lrReduce, nil
		default:
			if lrForks {
				r.stepsLeft += lrForkAllowance(s.spans[s.taken].end-s.spans[max(0, s.taken-1)].start) - lrForkSteps
			}
			s.taken++
		}
	}
}

// setContext tells the scanner the stack before the tokens that have not been taken.
func (s *lrStream) setContext(stack lrStack) {
	s.context.lrTables, s.context.runner = s.recogniser.lrTables, &s.recogniser
	s.context.stack, s.context.pending = stack, s.tokens[s.taken:]
	s.scanner.context = &s.context
}

// scanOneMore adds a token, and reads as much as it takes to be sure of it.
func (s *lrStream) scanOneMore() error {
	for count := len(s.tokens); len(s.tokens) == count; {
		s.scanner.src, s.scanner.starved = s.text, false
		if lrTestsBefore {
			s.scanner.margin = s.textMargin()
		}
		if lrIndents && lrHasContextual {
			s.scanner.hasYieldedLineEnd = s.isEarly
		}
		saved := s.scanner.save()
		tok, start, end := s.scanner.scan(s.pos)
		trouble := s.scanner.trouble
		isStarved := s.scanner.starved && s.err != io.EOF
		// The white space after a line end may go on, but cannot take the line end back.
		isLineEnd := lrHasVirtualTokens && !lrImplies && tok > lrEOF && end <= start && start < len(s.text) && strings.Contains("\r\n", s.text[start:start+1])
		mustWait := isStarved && !(lrHasVirtualTokens && isLineEnd && start < s.scanner.certain && !s.isEarly)
		if lrKeepsComments {
			s.noteUnsure(len(saved.comments.all), isStarved)
		}
		if isStarved {
			s.scanner.restore(saved)
		}
		if mustWait {
			if err := s.readMore(); err != nil {
				return err
			}
			continue
		}
		if trouble.class != "" && trouble.start == start {
			s.troubles[start] = trouble
		}
		if !isLineEnd || lrHasVirtualTokens && !s.isEarly {
			s.add(tok, lrSpan{start, end})
		}
		if lrHasVirtualTokens {
			s.isEarly = isStarved
		}
		if !isStarved {
			s.pos = end
		}
	}
	return nil
}

// lrBytesForLookahead is how far past MaxBytes a stream reads, to see whether an item has ended.
const lrBytesForLookahead = 4096

// readMore drops the text before the current item, and adds some. At the end of input it adds none.
func (s *lrStream) readMore() error {
	switch {
	case s.err != nil && s.err != io.EOF:
		return s.err
	case len(s.text)-s.from-lrBytesForLookahead > s.settings.MaxBytes:
		return s.tooLarge()
	}
	if s.from > s.begin {
		s.dropBefore(s.from)
	}
	s.extend()
	s.isEntered = false
	return nil
}

// dropBefore drops the first n bytes of the window, and moves all offsets to match.
func (s *lrStream) dropBefore(n int) {
	s.discard(n)
	s.scanner.moveBack(n)
	for i := range s.spans {
		s.spans[i].shiftBy(-n)
	}
	troubles := map[int]lrTrouble{}
	for _, t := range s.troubles {
		t.shiftBy(-n)
		if t.start >= 0 {
			troubles[t.start] = t
		}
	}
	s.troubles = troubles
	s.from, s.pos = s.from-n, s.pos-n
	if lrKeepsComments {
		s.handover = lrHandover{handed: s.handover.handed - n}
	}
}

func (s *lrStream) tooLarge() error {
	at := len(s.text) - len(strings.TrimLeft(s.text[s.from:], " \t\r\n"))
	if at-s.from > s.settings.MaxBytes {
		at = s.from
	}
	message := "the item is too large: it takes up more than " + strconv.Itoa(s.settings.MaxBytes) + " bytes"
	if lrHasNarrowPositions && len(s.text) > math.MaxInt32-s.origin.offset {
		message = "the stream is too long for positions of 32 bits"
	}
	if lrRecovers {
		s.failures = s.settings.MaxErrors // There is no telling where the item ends.
	}
	return s.located(s.enterWindow().errorAt(lrSpan{at, at}, message))
}
