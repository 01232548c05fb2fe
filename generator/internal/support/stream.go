package support

import (
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// lrStream reads one item after another.
//
// The parser cannot pause for input. So an item that lies wholly in the window is parsed
// straight from its text, and for any other the tables go first: they take one token at a
// time, reading only when a decision needs one, and the parser then runs on those tokens.
type lrStream struct {
	lrWindow
	filename string
	// state is the start state, and itemRules are the rules that end an item.
	state     int
	itemRules []int32

	// parser is borrowed for one item at a time, since the user may parse other input in between.
	parser   lrItemParser
	borrow   func() lrItemParser
	giveBack func()

	tables                                   func() *lrTables
	newScanner                               func(begin int) lrPartScanner
	maxDepth, maxErrors, maxBytes, maxOffset int
	hasPositions                             bool

	// from is where the current item starts. isEntered means that the parser is set up for the window, with empty stacks.
	from      int
	isEntered bool
	lrTokenQueue
	// isBlind says for each state whether it acts without a token.
	isBlind   []bool
	states    []int32
	lastFault *SyntaxError
	failures  int
}

type lrItemParser interface {
	enter(s *lrStream) *lrInput
	runOnText(s *lrStream) (end int, ok bool)
	runOnScript(s *lrStream, script lrScript) (ending int)
	close()
}

// lrPartScanner scans a text that may go on. A scan that more input could change leaves its state as it was.
type lrPartScanner interface {
	scanPart(src string, pos int, isAll bool) (l lrLexeme, trouble lrTrouble, starvation lrStarvation)
	moveBack(n int)
}

// lrStarvation says whether a scan has met the end of the window, so that more input could change its result.
type lrStarvation struct {
	starved bool
	// certain is the offset before which line ends will stay line ends, whatever comes.
	certain int
}

func (s *lrStarvation) starve(certain int) {
	if !s.starved {
		s.starved, s.certain = true, certain
	}
}

// lrTokenQueue is the tokens that have been scanned from the start of the current item on.
type lrTokenQueue struct {
	lrScript
	scanner  lrPartScanner
	troubles map[int]lrTrouble
	pos      int
	// taken counts the tokens of the current item. isEarly means that the last token is a line end that the scanner has yet to pass.
	taken   int
	isEarly bool
}

func lrItems[T any](s *lrStream, start func(*lrStream), take func() T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		start(s)
		defer s.release()
		if s.maxDepth = min(s.maxDepth, lrGreatestDepth); s.maxDepth <= 0 {
			s.maxDepth = lrDefaultDepth
		}
		if s.maxBytes <= 0 {
			s.maxBytes = 64 << 20
		}
		for s.isEntered = false; s.failures < max(s.maxErrors, 1); {
			var item T
			s.parser = s.borrow()
			found, err := s.nextItem()
			if found {
				item = take()
			}
			s.giveBack()
			// Going on at the token of an error can bring the same error again.
			if syntax, ok := err.(*SyntaxError); ok && s.lastFault != nil && syntax.Offset == s.lastFault.Offset && s.failures < s.maxErrors {
				s.skipFault(err)
				continue
			}
			if !found && err == nil || !yield(item, err) {
				return
			}
			if err != nil {
				s.failures++
				s.skipFault(err)
			}
		}
	}
}

// release lets go of the window.
func (s *lrStream) release() {
	s.parser = s.borrow()
	s.parser.close()
	s.giveBack()
}

// nextItem leaves an item on the parser's stack, unless the stream ends or fails.
func (s *lrStream) nextItem() (found bool, err error) {
	if !s.isOpen {
		s.extend()
		s.from = s.begin
		s.restartScanner()
	}
	if len(s.tokens) == 0 {
		if end, ok := s.parser.runOnText(s); ok {
			s.from, s.pos = end, end
			return true, nil
		}
	}
	if found, err = s.delimit(); !found {
		return false, err
	}
	end := s.spans[s.taken-1].end
	if !s.fits(end) {
		return false, s.tooLarge()
	}
	in := s.parser.enter(s)
	last := lrSpan{end, end}
	ending := s.parser.runOnScript(s, lrScript{append(s.tokens, lrEOF), append(s.spans, last)})
	if found, err = in.outcome(ending); !found {
		return false, s.placed(err.(*SyntaxError))
	}
	s.tokens, s.spans = slices.Delete(s.tokens, 0, s.taken), slices.Delete(s.spans, 0, s.taken)
	s.from = min(end, s.pos)
	return true, nil
}

func (s *lrStream) restartScanner() {
	s.lrTokenQueue = lrTokenQueue{scanner: s.newScanner(s.begin - s.origin.offset), troubles: map[int]lrTrouble{}, pos: s.from}
}

func (s *lrStream) fits(end int) bool {
	return end-s.from <= s.maxBytes && end <= s.maxOffset-s.origin.offset
}

// delimit runs the tables until they end an item or the stream, and counts its tokens.
func (s *lrStream) delimit() (found bool, err error) {
	t := s.tables()
	for _, row := range t.actions[len(s.isBlind):] {
		// A node without tokens needs the next for its position.
		isBlind := row[0].kind() == lrReduce && (t.rules[row[0].target()].length > 0 || !s.hasPositions)
		s.isBlind = append(s.isBlind, isBlind && !slices.ContainsFunc(row, func(a lrAction) bool { return a != row[0] }))
	}
	s.states, s.taken = append(s.states[:0], int32(s.state)), 0
	for {
		row := s.states[len(s.states)-1]
		action := t.actions[row][0]
		for n := s.taken; !s.isBlind[row] && (n == s.taken || action.kind() == lrPeek); n++ {
			if err := s.await(n + 1); err != nil {
				return false, err
			}
			if n > s.taken {
				row = action.target()
			}
			action = t.actions[row][s.tokens[n]+1]
		}
		switch {
		case action == lrReject:
			return false, s.explain(t)
		case action.kind() != lrReduce && s.tokens[s.taken] == lrEOF:
			return false, nil
		case action.kind() != lrReduce:
			s.states, s.taken = append(s.states, action.target()), s.taken+1
		case slices.Contains(s.itemRules, action.target()):
			return true, nil
		default:
			rule := t.rules[action.target()]
			s.states = s.states[:len(s.states)-rule.length]
			s.states = append(s.states, t.gotos[rule.column][s.states[len(s.states)-1]])
		}
	}
}

// await scans, and reads, until there are count tokens.
func (s *lrStream) await(count int) error {
	for len(s.tokens) < count {
		l, trouble, starvation := s.scanner.scanPart(s.text, s.pos, s.err == io.EOF)
		// The white space after a line end may go on, but cannot take the line end back.
		isLineEnd := l.token > lrEOF && l.end <= l.start && l.start < len(s.text) && strings.Contains("\r\n", s.text[l.start:l.start+1])
		isStarved := starvation.starved
		if isStarved && (!isLineEnd || l.start >= starvation.certain || s.isEarly) {
			if err := s.readMore(); err != nil {
				return err
			}
			continue
		}
		if trouble.class != "" && trouble.start == l.start {
			s.troubles[l.start] = trouble
		}
		if !s.isEarly || !isLineEnd {
			s.push(l.token, l.lrSpan)
		}
		if s.isEarly = isStarved; !isStarved {
			s.pos = l.end
		}
	}
	return nil
}

// readMore drops the text before the current item, and adds some. At the end of input it adds none.
func (s *lrStream) readMore() error {
	const forLookahead = 4096
	switch {
	case s.err != nil && s.err != io.EOF:
		return s.err
	case len(s.text)-s.from-forLookahead > s.maxBytes:
		return s.tooLarge()
	}
	if n := s.from; n > s.begin {
		s.discard(n)
		s.scanner.moveBack(n)
		for i := range s.spans {
			s.spans[i].start, s.spans[i].end = s.spans[i].start-n, s.spans[i].end-n
		}
		troubles := map[int]lrTrouble{}
		for _, t := range s.troubles {
			t.start, t.end = t.start-n, t.end-n
			if t.start >= 0 {
				troubles[t.start] = t
			}
		}
		s.troubles, s.from, s.pos = troubles, 0, s.pos-n
	}
	s.extend()
	s.isEntered = false
	return nil
}

// lastLineOffset returns where the text of the current item ends, with a line end that it takes but no indentation after that.
func (s *lrStream) lastLineOffset() (offset int) {
	for i, span := range s.spans[:s.taken] {
		offset = max(offset, span.end)
		if s.tables().names[s.tokens[i]] == "Newline" {
			offset = max(offset, span.start)
		}
	}
	return offset
}

func (s *lrStream) tooLarge() error {
	at := len(s.text) - len(strings.TrimLeft(s.text[s.from:], " \t\r\n"))
	if at-s.from > s.maxBytes {
		at = s.from
	}
	message := "the item is too large: it takes up more than " + strconv.Itoa(s.maxBytes) + " bytes"
	if len(s.text) > s.maxOffset-s.origin.offset {
		message = "the stream is too long for positions of 32 bits"
	}
	s.failures = s.maxErrors // There is no telling where it ends.
	return s.located(s.parser.enter(s).errorAt(lrSpan{at, at}, message))
}
