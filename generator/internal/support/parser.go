package support

import (
	"cmp"
	"math"
	"sync"
)

// Parser holds settings and reusable memory, for one goroutine at a time. The zero value is ready.
type Parser struct {
	// MaxDepth is the nesting allowed; 0 means 100,000. The length of a list is not nesting.
	MaxDepth int
	// MaxErrors, if above 1, makes the parser recover from errors. It then returns
	// up to this many, joined, and a tree in which no mandatory field is nil.
	MaxErrors int // If lrRecovers.
	// MaxBytes is the most that one item of a stream may take up, with the skipped text before it; 0 means 64 MiB.
	MaxBytes int // If lrStreams.
	inner    *lrParser
}

// Reset lets later parses reuse the memory of every tree that p has returned, so
// those trees must be dropped. From its first Reset on, p holds on to each tree until the next.
func (p *Parser) Reset() {
	p.inner = p.borrow()
	p.inner.slabs, p.inner.archive.recycling = lrSlabs{}, true
}

// borrow takes the memory of p until the caller puts it back, so that a parse from a Capture method gets its own.
func (p *Parser) borrow() *lrParser {
	inner := p.inner
	p.inner = nil
	if inner == nil {
		return &lrParser{archive: lrArchive{chunks: map[lrChunkKey]any{}}}
	}
	return inner
}

// lrDefaultDepth is the nesting allowed unless the user says otherwise, and lrGreatestDepth the most that a frame can count.
const lrDefaultDepth, lrGreatestDepth = 100_000, math.MaxInt32 - 1

// The ways in which run ends.
const lrAccepted, lrRejected, lrTooDeep = -1, -2, -3

// lrParser is the state of one parse, and the memory that later ones can use.
type lrParser struct {
	lrInput
	scanner lrScanner
	lrValues
	slabs   lrSlabs
	archive lrArchive
	claims  lrClaims  // If lrKeepsComments.
	chooser lrChooser // If lrForks.
	context lrContext // If lrAsksParser.
	// stream is the one whose window is the input, if any, and origin is where that window starts.
	stream *lrStream // If lrStreams.
	origin lrOrigin  // If lrStreams.
	// resume is where a run starts, and where an item of a stream has ended.
	resume int // If lrStreams.
}

// lrPool keeps stacks between calls of the plain functions. It never keeps a tree.
var lrPool = sync.Pool{New: func() any { return new(lrParser) }}

// lrParsePooled is a plain function such as ParseT. take pops the tree from its stack.
func lrParsePooled[T any](filename, src string, state int, take func(*lrParser) T) (T, error) {
	owner := Parser{inner: lrPool.Get().(*lrParser)}
	tree, err := lrParse(&owner, filename, src, state, take)
	owner.inner.slabs = lrSlabs{}
	lrPool.Put(owner.inner)
	return tree, err
}

// lrParse is a method such as Parser.ParseT.
func lrParse[T any](owner *Parser, filename, src string, state int, take func(*lrParser) T) (tree T, err error) {
	p := owner.borrow()
	if lrStreams && p.stream != nil {
		p.close()
	}
	p.releaseTrees()
	p.lrInput = lrInput{filename: filename, wasUTF16: lrLowByte(src) >= 0}
	p.src, p.begin = lrDecode(src)
	if lrRecovers {
		p.maxErrors = owner.MaxErrors
	}
	ending := p.attempt(state, owner.depthLimit())
	err = p.joinErrors()
	if ending == lrAccepted && (err == nil || lrRecovers && p.maxErrors > 1) {
		tree = take(p)
	}
	p.close()
	owner.inner = p
	return tree, err
}

func (p *Parser) depthLimit() int {
	return min(cmp.Or(max(p.MaxDepth, 0), lrDefaultDepth), lrGreatestDepth)
}

// attempt runs the parser on the input and, if it is rejected, notes the errors.
func (p *lrParser) attempt(state, maxDepth int) (ending int) {
	if lrHasNarrowPositions && len(p.src) >= math.MaxInt32 {
		p.syntax = append(p.syntax, p.errorAt(lrSpan{p.begin, p.begin}, "the input is too large for positions of 32 bits"))
		return lrRejected
	}
	if lrStreams {
		p.origin, p.resume = lrOrigin{}, p.begin
	}
	p.scanner.startOn(p.src, p.begin)
	p.archive.reached, p.archive.size = &p.scanner.reached, len(p.src)
	ending = p.run(state, maxDepth)
	if lrKeepsComments && ending == lrAccepted && p.claims.needsSecondRun() {
		p.dropValues()
		p.scanner.startOn(p.src, p.begin)
		ending = p.run(state, maxDepth)
	}
	if ending == lrRejected && !(lrForks && p.syntax != nil) {
		p.diagnose(state)
	}
	if lrRecovers && p.repaired.tokens != nil {
		p.dropValues()
		if lrKeepsComments {
			ending = p.runClaiming(p.repaired, p.scanner.comments.all, state, maxDepth)
		} else {
			ending = p.runScript(p.repaired, state, maxDepth)
		}
	}
	if lrCallsUsersScanner && ending != lrAccepted && p.syntax == nil && p.faults == nil {
		p.syntax = append(p.syntax, p.errorAt(lrSpan{p.begin, p.begin}, "a scan function or lexer gave other tokens on a second reading"))
	}
	return ending
}

// runScript runs the parser on a list of tokens.
func (p *lrParser) runScript(script lrScript, state, maxDepth int) int {
	p.scanner = lrScanner{script: script}
	return p.run(state, maxDepth)
}

// runClaiming is runScript for a grammar that captures comments.
func (p *lrParser) runClaiming(script lrScript, comments []lrComment, state, maxDepth int) int {
	p.claims = lrClaims{}
	for {
		p.scanner = lrScanner{script: script, comments: lrComments{all: comments}}
		ending := p.run(state, maxDepth)
		if ending != lrAccepted || !p.claims.needsSecondRun() {
			return ending
		}
		p.dropValues()
	}
}

// lrBytesPerKeptValue sets how large a stack stays after a parse. Clearing it then costs little beside that parse.
const lrBytesPerKeptValue, lrFewestKeptValues = 8, 64

// dropValues forgets what the last run has built.
func (p *lrParser) dropValues() {
	keep := max(lrFewestKeptValues, len(p.src)/lrBytesPerKeptValue)
	if p.archive.recycling {
		keep = -1
	}
	p.emptyValues(keep)
	p.faults = nil
	if lrForks {
		p.ambiguity = nil
		p.chooser.release(p.archive.recycling)
	}
}

// close lets go of the input.
func (p *lrParser) close() {
	p.dropValues()
	p.lrInput, p.scanner = lrInput{}, lrScanner{}
	if lrKeepsComments {
		p.claims = lrClaims{}
	}
	if lrStreams {
		p.stream = nil
	}
}

// releaseTrees lets go of the trees so far, unless a Reset is expected for them. A parser from the pool has none.
func (p *lrParser) releaseTrees() {
	if !p.archive.recycling && p.archive.chunks != nil {
		p.slabs = lrSlabs{}
		clear(p.archive.chunks)
	}
}
