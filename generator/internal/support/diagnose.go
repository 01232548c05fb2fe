package support

import "slices"

// lrDiagnoser reads an input that the parser has rejected once more, with the recogniser.
type lrDiagnoser struct {
	lrRecogniser
	lrReader
	in *lrInput
	// stacks holds the stack before each token, up to the first that has been rejected.
	stacks []lrStack
	// forkSteps counts the work on forks, trials aside, and isTooAmbiguous means that it has met its bound.
	forkSteps      int       // If lrForks.
	isTooAmbiguous bool      // If lrForks.
	context        lrContext // If lrAsksParser.
	// resumed is the offset at which the scanner last went on after an edit.
	resumed int // If lrRescans || lrImplies.
	// firstRescanned is the index of the token there, and checkpoints holds the state of the scanner before each from that on.
	firstRescanned int            // If lrRescans.
	checkpoints    []lrCheckpoint // If lrRescans.
	// isAtBadToken means that the next scan is of one that has been reported.
	isAtBadToken bool // If lrRescans && lrHasContextual.
}

func (in *lrInput) newDiagnoser(state int, reader lrReader) *lrDiagnoser {
	d := &lrDiagnoser{lrRecogniser: lrRecogniser{lrTables: lrLoadTables()}, lrReader: reader, in: in}
	d.stacks = append(d.stacks, d.startIn(state))
	if lrAsksParser {
		d.owner = d
	}
	return d
}

// diagnose notes the first syntax error of the input, or starts recovery if the user has asked for more.
func (p *lrParser) diagnose(state int) {
	if lrAnyBytes {
		p.scanner.startOn(p.src, p.begin)
	} else {
		p.scanner.startOn(p.checkEncoding(), p.begin)
	}
	d := p.newDiagnoser(state, lrReader{scanner: &p.scanner, pos: p.begin, troubles: map[int]lrTrouble{}})
	if lrRecovers && p.maxErrors > 1 {
		p.repaired = d.recoverAll()
	} else if !d.recognise() {
		if lrImplies {
			d.report(d.withoutImplied(d.firstBadToken()))
		} else if lrPeeks {
			d.report(d.firstBadToken())
		} else {
			d.report(len(d.stacks) - 1)
		}
	}
}

// recognise shifts tokens until it rejects one, or accepts the input.
func (d *lrDiagnoser) recognise() (isAccepted bool) {
	for at := len(d.stacks) - 1; ; at++ {
		d.fill(at + lrLookahead)
		if lrForks {
			d.stepsLeft = lrForkAllowance(d.spans[at].start) - d.forkSteps
		}
		stack, kind := d.step(d.stacks[at], d.tokens[at:])
		if lrForks {
			d.forkSteps = lrForkAllowance(d.spans[at].start) - d.stepsLeft
			d.isTooAmbiguous = d.stepsLeft < 0
			d.stepsLeft = lrForkSteps // For the message and the repair.
		}
		if kind == lrReject || d.tokens[at] == lrEOF {
			return kind != lrReject
		}
		d.stacks = append(d.stacks, stack)
		if lrTakesShortcuts {
			d.kept = stack
		}
	}
}

// lastUnaware returns the index of the last stack that was reached without looking at a token.
func (d *lrDiagnoser) lastUnaware(token int) int {
	return min(max(0, token-lrLookahead+1), len(d.stacks)-1)
}

// firstBadToken returns the index of the first token that no valid input could have. A peek may have rejected an earlier one for it.
func (d *lrDiagnoser) firstBadToken() int {
	if lrPeeks {
		rejected := len(d.stacks) - 1
		from, bad := d.lastUnaware(rejected), rejected
		for bad < rejected+lrLookahead-1 && d.tokens[bad] != lrEOF && d.admit(d.stacks[from], d.tokens[from:bad+1], bad+1-from) != lrReject {
			bad++
		}
		return bad
	} else {
		return len(d.stacks) - 1
	}
}

// expectedAt returns the tokens that could have been shifted as themselves at an index, in the order of a message.
//
// It asks from the stack as it was before any decision looked at that token, so
// merged states, default reductions and peeks make no difference to the answer.
func (d *lrDiagnoser) expectedAt(bad int) []lrToken {
	return slices.DeleteFunc(slices.Clone(d.listed), func(tok lrToken) bool {
		if lrWatchesGaps {
			return !d.canStandAfterAnyGap(bad, tok)
		} else if lrPeeks {
			stack, tokens := d.supposing(bad, tok)
			return d.admit(stack, tokens, len(tokens)) != lrShift
		} else {
			_, kind := d.step(d.stacks[bad], []lrToken{tok})
			return kind != lrShift
		}
	})
}

// supposing returns a stack, and the tokens from there on with another at an index.
func (d *lrDiagnoser) supposing(at int, tok lrToken) (lrStack, []lrToken) {
	from := d.lastUnaware(at)
	return d.stacks[from], append(d.tokens[from:at:at], tok)
}

// report notes the error at a token. A character in the wrong encoding has its own, also where a bad token stops short of it.
func (d *lrDiagnoser) report(bad int) {
	span := d.spans[bad]
	if d.tokens[bad] == lrInvalid {
		span.end = min(span.end+1, len(d.in.src))
	}
	if span.start >= span.end || d.scanner.src[span.start:span.end] == d.in.src[span.start:span.end] {
		d.in.syntax = append(d.in.syntax, d.unexpected(bad))
	}
}
