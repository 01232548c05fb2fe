package support

import (
	"math"
	"slices"
	"strings"
)

// lrRecovery edits the tokens of an input until the recogniser accepts them.
//
// At each error it takes the first of these that gets the parser further:
//
//  1. Under indent, a new layout of the lines (relayout.go and reindent.go).
//  2. The cheapest edit of a few tokens near the error (repair.go, with rank.go to choose).
//  3. Dropping the current element of a list (resync.go).
//  4. Dropping the rest of the input, and closing all that is open (close.go).
//
// Each tries its edits on forks of the diagnoser's stacks. An edit keeps the stacks that
// were reached without looking at its tokens, and the recogniser goes on from the last.
type lrRecovery struct {
	*lrDiagnoser
	// settled is the index after the last edit. No later one reaches back before it.
	settled int
	// unclosed counts the brackets of the whole input, as edited. It is nil until a repair needs it.
	unclosed *lrBrackets
	// indentations holds the indentation that a line should have had, by the offset of the line.
	indentations map[int]string // If lrIndents.
	// passed is the offset after the start of the furthest bad token.
	passed int // If lrRescans.
}

// lrEdit puts tokens in place of those from one index up to another.
type lrEdit struct {
	from, to int
	tokens   []lrToken
	lrOutcome
}

func (e lrEdit) cost() int { return max(e.to-e.from, len(e.tokens)) }

// lrEndless is an index past every token, with room to add to it.
const lrEndless = math.MaxInt / 2

// Work is counted in steps of the recogniser, so the result is the same on every machine.
// Each allowance is a constant, for small inputs, and so much for each byte, which keeps recovery linear.
const (
	// lrMostSteps bounds all work on one input. Real files stay far below it.
	lrMostSteps, lrMostStepsPerByte = 1 << 22, 1 << 11
	// Past lrDenseSteps the errors count as dense, and each gets a short search.
	lrDenseSteps, lrDenseStepsPerByte = 1 << 20, 1 << 6
)

func (r *lrRecovery) isSpent() bool {
	return (r.steps-lrMostSteps)/lrMostStepsPerByte > len(r.in.src)
}

func (r *lrRecovery) isDense(bad int) bool {
	return (r.steps-lrDenseSteps)/lrDenseStepsPerByte > r.spans[bad].start
}

// lrBytesPerToken and lrMostPresizedTokens size the lists of tokens, so that for most files they need not grow.
const lrBytesPerToken, lrMostPresizedTokens = 5, 1 << 16

// recoverAll notes each syntax error, and returns tokens that the parser accepts, or none.
func (d *lrDiagnoser) recoverAll() lrScript {
	r := &lrRecovery{lrDiagnoser: d}
	d.shortcuts = map[lrWaypoint]lrWaypoint{}
	guess := min(len(d.in.src)/lrBytesPerToken, lrMostPresizedTokens)
	d.tokens, d.spans = slices.Grow(d.tokens, guess), slices.Grow(d.spans, guess)
	d.stacks, d.nodes = slices.Grow(d.stacks, guess), slices.Grow(d.nodes, 2*guess)
	reported := -1 // A new layout goes over some text again.
	for isWhole := false; !isWhole && !d.recognise(); {
		bad := d.firstBadToken()
		if lrImplies {
			bad = d.withoutImplied(bad)
		}
		if d.spans[bad].start > reported {
			reported = d.spans[bad].start
			d.report(bad)
		}
		if !lrIndents || !r.layOutAgain(bad) {
			isWhole = r.getPast(bad)
		}
		d.dropTrials()
	}
	d.in.syntax = append(d.in.syntax, d.in.faults...) // A repair may drop their tokens.
	return d.lrScript
}

func (r *lrRecogniser) dropTrials() { r.nodes = r.nodes[:r.kept+1] }

// getPast edits the tokens around an error so that the parser gets past it, and reports whether that was the last.
func (r *lrRecovery) getPast(bad int) (isWhole bool) {
	var edit lrEdit
	switch trouble, isLexical := r.troubleAt(bad); {
	case len(r.in.syntax) > r.in.maxErrors || lrForks && r.isTooAmbiguous:
	case r.isSpent():
		r.in.syntax[len(r.in.syntax)-1].Message += "; there are too many errors to parse the rest"
	case lrRescans && r.spans[bad].start < r.passed:
		// The last edit was chosen for tokens that are now scanned otherwise. This one is sure to get further.
		if r.spans[bad].start < len(r.in.src) {
			edit = lrEdit{from: bad, to: bad + 1, lrOutcome: lrOutcome{reach: bad + 1}}
		}
	case !isLexical || trouble.end < len(r.in.src):
		edit = r.chooseEdit(bad)
	case trouble.start < r.spans[bad].start:
		bad-- // A token that never ends takes the rest of the input with it.
	}
	if edit.reach == 0 {
		r.closeAt(bad)
		return true
	}
	if lrRescans {
		r.passed = max(r.passed, r.spans[bad].start+1)
		r.applyAndRescan(edit, max(edit.to, bad))
		return false
	} else {
		r.apply(edit)
		return edit.reach == lrEndless
	}
}

// chooseEdit returns the edit for an error. Its reach is 0 if there is none.
func (r *lrRecovery) chooseEdit(bad int) lrEdit {
	if lrRescans && lrHasContextual {
		r.guessBadToken(bad)
	}
	best, weak := r.repair(bad)
	if best.reach > 0 || r.tokens[bad] == lrEOF {
		return best
	}
	// Where each line lacks its semicolon, no edit gets far, and yet no line need be lost.
	drop := r.resync(bad)
	start := r.spans[bad].start
	losesLines := drop.to > bad && strings.Contains(r.in.src[start:max(start, r.spans[drop.to-1].end)], "\n")
	if weak.reach > 0 && (drop.reach == 0 || losesLines) {
		return weak
	}
	return drop
}

// apply makes an edit. A token that it invents is empty, and lies at the end of the one before.
func (r *lrRecovery) apply(e lrEdit) {
	at := r.spans[e.from].start
	if e.from > 0 && (e.from == e.to || e.tokens == nil) {
		at = r.spans[e.from-1].end
	}
	if lrHasVirtualTokens && e.tokens != nil {
		r.noteInvented(e, lrSpan{at, at})
	}
	r.splice(e.from, e.to, lrScript{e.tokens, slices.Repeat([]lrSpan{{at, at}}, len(e.tokens))})
	r.settled = e.from + len(e.tokens)
}

// noteInvented records the span of an edit's tokens, unless a virtual token beside them has the same.
func (r *lrRecovery) noteInvented(e lrEdit, span lrSpan) {
	r.fill(e.to + 1)
	if r.in.invented == nil {
		r.in.invented = map[int]bool{}
	}
	if r.spans[max(0, e.from-1)] != span && (r.spans[e.to] != span || r.tokens[e.to] == lrEOF) {
		r.in.invented[span.start] = true
	}
}

// splice puts a script in place of the tokens from one index up to another.
func (r *lrRecovery) splice(from, to int, script lrScript) {
	if r.unclosed != nil {
		r.unclosed.tally(r.lrTables, r.tokens[from:to], -1)
		r.unclosed.tally(r.lrTables, script.tokens, 1)
	}
	r.stacks = r.stacks[:r.lastUnaware(from)+1]
	r.tokens = slices.Replace(r.tokens, from, to, script.tokens...)
	r.spans = slices.Replace(r.spans, from, to, script.spans...)
}

// lrTrial is a fork that has been given some tokens. It has yet to shift the pending ones, since it must peek past them.
type lrTrial struct {
	stack   lrStack
	pending []lrToken
}

// trialAt returns a fork that has been given the tokens before an index. It ends all earlier trials.
func (r *lrRecovery) trialAt(index int) lrTrial {
	r.dropTrials()
	from := r.lastUnaware(index)
	stack, pending, _ := r.feed(r.stacks[from], r.tokens[from:index])
	return lrTrial{stack, slices.Clip(pending)}
}

// lrMeetingDistance is how many tokens lie between the points at which trials compare their stacks.
const lrMeetingDistance = 16

// follow returns how a trial fares on the tokens from an index on, up to a limit. The error is at the index bad.
//
// met, unless it is nil, holds the stacks that earlier trials have had. A trial with the same has the same future, and is dropped.
func (r *lrRecovery) follow(trial lrTrial, from, limit, bad int, met map[lrMeeting]bool) lrOutcome {
	r.fill(from + lrLookahead)
	stack := trial.stack
	if len(trial.pending) == 0 && r.rejectsAtOnce(stack, r.tokens[from]) && !(lrImplies && r.mayImplyBefore(from, r.tokens[from])) {
		return lrOutcome{reach: min(from, limit)}
	}
	if lrPeeks && len(trial.pending) > 0 {
		var kind lrAction
		joined := slices.Concat(trial.pending, r.tokens[from:from+lrLookahead])
		for i := range trial.pending {
			stack, kind = r.step(stack, joined[i:])
			if kind == lrReject {
				return lrOutcome{}
			}
		}
	}
	outcome := lrOutcome{height: math.MaxInt32, firstAsClass: lrEndless}
	newer := lrStack(len(r.nodes))
	for outcome.reach = from; outcome.reach < limit; outcome.reach++ {
		at := outcome.reach
		r.fill(at + lrLookahead)
		var kind lrAction
		if lrImplies && at >= bad {
			stack, kind = r.stepImplying(stack, at)
		} else {
			stack, kind = r.step(stack, r.tokens[at:])
		}
		if kind == lrReject {
			break
		}
		if r.tokens[at] == lrEOF {
			outcome.reach = lrEndless
			break
		}
		if at > bad {
			r.noteShift(&outcome, stack, newer, kind)
		}
		newer = stack
		if meeting := (lrMeeting{at, r.nodes[stack].hash}); met != nil && at%lrMeetingDistance == 0 {
			if met[meeting] {
				return lrOutcome{}
			}
			met[meeting] = true
		}
	}
	return outcome
}

// lrMeeting is the index of a token, and the hash of a stack after it.
type lrMeeting struct {
	at   int
	hash uint32
}
