package generator_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// reference scans and parses by the words of the manual. Before each token it tries which classes the chart can take.
type reference struct {
	*contextGrammar
	patterns   map[string]*regexp.Regexp
	isNullable map[*contextType]bool
	demands    demands
	remainders map[remainder]*remainder
	// lexemes holds each kind of token, without a gap, and allMoves each way to read one after any gap.
	lexemes  []lexeme
	allMoves []move
	root     *attempt
	// start is the chart before any token, and nowhere that after one which no way takes.
	start, open, nowhere *chart
	// endsWithTest means that a struct can. The parser sees that such a test fails only when the struct has ended.
	endsWithTest bool
}

func newReference(g *contextGrammar) *reference {
	r := &reference{
		contextGrammar: g, patterns: map[string]*regexp.Regexp{}, isNullable: map[*contextType]bool{},
		demands: demands{}, remainders: map[remainder]*remainder{}, root: &attempt{of: g.types[0]},
	}
	for range g.types {
		for _, t := range g.types {
			r.isNullable[t] = t.body != nil && r.canBeEmpty(t.body)
			r.endsWithTest = r.endsWithTest || t.body != nil && r.canEndWithTest(t.body)
		}
	}
	r.listMoves()
	r.start, r.open, r.nowhere = r.newChart(), r.newChart(), r.newChart()
	r.open.isOpen = true
	r.start.add(parseWay{progress: progress{remainder: r.before(g.types[0].body, nil)}, attempt: r.root})
	r.start.judge()
	return r
}

func (r *reference) canEndWithTest(e *term) bool {
	if e.kind != termSequence {
		return e.isTest() || slices.ContainsFunc(e.args, r.canEndWithTest)
	}
	for _, arg := range slices.Backward(e.args) {
		if r.canEndWithTest(arg) || !r.canBeEmpty(arg) {
			return r.canEndWithTest(arg)
		}
	}
	return false
}

func (r *reference) listMoves() {
	r.lexemes = []lexeme{{}, {text: "-"}, {text: ";"}}
	for i, c := range r.classes {
		r.patterns[c.name] = regexp.MustCompile("^(?:" + c.pattern + ")")
		if c.isSkipped {
			continue
		}
		r.lexemes = append(r.lexemes, lexeme{class: c.name})
		for _, text := range dialectLiterals {
			matches := func(c dialectClass) bool { return r.patterns[c.name].FindString(text) == text }
			if matches(c) && !slices.ContainsFunc(r.classes[:i], func(earlier dialectClass) bool { return !earlier.isContextual && matches(earlier) }) {
				r.lexemes = append(r.lexemes, lexeme{class: c.name, text: text})
			}
		}
	}
	for _, l := range r.lexemes {
		for _, l.gap = range possibleGaps {
			r.allMoves = append(r.allMoves, move{l, asItself}, move{l, asClass})
			if r.mayImplyBefore(l) {
				r.allMoves = append(r.allMoves, move{l, asImplied})
			}
		}
	}
}

func (r *reference) mayImplyBefore(l lexeme) bool {
	return r.implies && (l.gap&lineEndGap != 0 || l.text == "b" || l.isEnd())
}

// judgement is what the reference makes of an input.
type judgement struct {
	// trees has up to two, which may be equal.
	trees []string
	// offset is that of the error. All of surely is expected there, and nothing but possibly.
	offset           int
	surely, possibly []string
	// isOpen means that the input has met a token which only a test at the end of a later struct rules out.
	isOpen bool
	// tokens counts those that were taken, and contextual and implied those of each kind.
	tokens, contextual, implied int
}

// referenceRun is one run of the reference.
type referenceRun struct {
	*reference
	judgement
	src   string
	taken []scanned
}

// scanned is a token with its place, and the mode after it.
type scanned struct {
	lexeme
	source        string
	start, end    int
	isInOtherMode bool
	// comments are those in its gap.
	comments []string
}

func (r *reference) judge(src string) judgement {
	run := referenceRun{reference: r, src: src}
	// beforeImplied is the chart after the last token of the input.
	at, beforeImplied := r.start, r.start
	var last scanned
	for {
		token := run.scan(at, last)
		if ways := at.sentences(token.gap); token.isEnd() && len(ways) > 0 {
			run.taken = append(run.taken, token)
			for _, w := range ways {
				run.trees = append(run.trees, run.dump(w, new(int)))
			}
			return run.judgement
		}
		if next := run.take(at, token.lexeme); next != nil {
			at, beforeImplied = next, next
			last = token
			run.note(token)
		} else if implied := (move{token.lexeme, asImplied}); r.mayImplyBefore(token.lexeme) && run.allows(at, implied) {
			at = at.after(implied)
			run.taken = append(run.taken, scanned{source: ";", start: last.end, end: last.end})
			run.implied++
		} else {
			run.offset = token.start
			run.listExpected(beforeImplied, token.gap)
			return run.judgement
		}
	}
}

func (run *referenceRun) note(token scanned) {
	run.taken = append(run.taken, token)
	run.tokens++
	if token.class != "" && token.class != "Ident" {
		run.contextual++
	}
}

func (run *referenceRun) allows(at *chart, m move) bool {
	next := at.after(m)
	run.isOpen = run.isOpen || next.isDeadEnd()
	return next.isViable
}

// isDeadEnd reports whether the parser may take the last token, although no sentence goes on so.
func (c *chart) isDeadEnd() bool { return c.endsWithTest && !c.isViable && len(c.counts) > 0 }

// take returns the chart after a token, or nil. A keyword stands for its class only where it cannot be itself.
func (run *referenceRun) take(at *chart, l lexeme) *chart {
	for _, as := range []reading{asItself, asClass} {
		if run.allows(at, move{l, as}) {
			return at.after(move{l, as})
		}
	}
	return nil
}

func (run *referenceRun) isInPlay(at *chart, class string, gap gapSet) bool {
	return run.allows(at, move{lexeme{class: class, gap: gap}, asItself}) || slices.ContainsFunc(run.lexemes, func(l lexeme) bool {
		l.gap = gap
		return l.class == class && run.allows(at, move{l, asClass})
	})
}

// scan returns the token after another. The longest match wins, and then the first class.
func (run *referenceRun) scan(at *chart, last scanned) scanned {
	token := scanned{start: last.end, end: last.end, isInOtherMode: last.isInOtherMode}
	for token.start < len(run.src) {
		var best dialectClass
		token.source = ""
		for _, c := range run.classes {
			text := run.patterns[c.name].FindString(run.src[token.start:])
			isHere := c.name != "Tail" || token.isInOtherMode == run.hasModes
			if len(text) > len(token.source) && isHere && (!c.isContextual || run.isInPlay(at, c.name, token.gap)) {
				best, token.source = c, text
			}
		}
		if token.source == "" {
			token.source = run.src[token.start : token.start+1]
		}
		token.end = token.start + len(token.source)
		if !best.isSkipped {
			token.class = best.name
			if best.name == "" || slices.Contains(dialectLiterals, token.source) {
				token.text = token.source
			}
			return token
		}
		token.gap |= 1 << slices.Index(gapNames, best.name)
		if strings.Contains(token.source, "\n") {
			token.gap |= lineEndGap
		}
		if best.name == "Comment" {
			token.comments = append(token.comments, token.source)
			token.isInOtherMode = run.hasModes && !token.isInOtherMode
		}
		token.start = token.end
	}
	return token
}

// listExpected lists the tokens that could stand as themselves after any gap, or after a terminator that this gap implies.
func (run *referenceRun) listExpected(at *chart, actual gapSet) {
	for _, l := range run.lexemes {
		name := l.class
		if l.text != "" {
			name = strconv.Quote(l.text)
		} else if l.isEnd() {
			name = "end of input"
		}
		for _, l.gap = range possibleGaps {
			for from := at; from.isViable || from.isDeadEnd(); from = from.after(move{l, asImplied}) {
				next := from.after(move{l, asItself})
				canStand := next.isViable || l.isEnd() && len(from.sentences(l.gap)) > 0
				if canStand && (from == at || l.gap == actual) {
					run.surely = append(run.surely, name)
				}
				if canStand || next.isDeadEnd() {
					run.possibly = append(run.possibly, name)
				}
				if canStand || !run.mayImplyBefore(l) || from.after(move{l, asClass}).isViable {
					break
				}
			}
		}
	}
	run.surely, run.possibly = slices.Compact(run.surely), slices.Compact(run.possibly)
}

// dump returns the tree of a way as the driver would. at is the index of its first token, and moves past the last.
func (run *referenceRun) dump(w parseWay, at *int) string {
	var steps []*trail
	for step := w.trail; step != nil; step = step.before {
		steps = append(steps, step)
	}
	first := *at
	values := map[*contextField][]string{}
	for _, step := range slices.Backward(steps) {
		switch f := step.leaf.field; step.leaf.kind {
		case termNode:
			values[f] = append(values[f], run.dump(*step.child, at))
		case termComments:
			values[f] = append(values[f], run.taken[*at].comments...)
		default:
			values[f] = append(values[f], run.taken[*at].source)
			*at++
		}
	}
	t := w.attempt.of
	var parts []string
	for _, f := range t.fields {
		if values[f] != nil {
			parts = append(parts, f.name+":"+f.dump(values[f]))
		}
	}
	start, end := run.taken[first].start, run.taken[first].start
	if *at > first {
		end = run.taken[*at-1].end
	}
	if t.hasPositions && start > 0 {
		parts = append(parts, fmt.Sprint("Pos:", start))
	}
	if t.hasPositions && end > 0 {
		parts = append(parts, fmt.Sprint("EndPos:", end))
	}
	return t.name + "{" + strings.Join(parts, " ") + "}"
}

func (f *contextField) dump(values []string) string {
	switch {
	case f.goType == "bool":
		return "true"
	case f.goType == "string":
		return strconv.Quote(strings.Join(values, ""))
	case f.goType == "[]string":
		return fmt.Sprintf("%q", values)
	case f.isRepeated:
		return fmt.Sprint(values)
	}
	return values[0]
}
