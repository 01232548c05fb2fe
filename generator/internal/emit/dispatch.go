package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
)

// branch is what to do if the byte at pos is one of some ASCII characters.
type branch struct {
	on   dfa.Set
	body block
}

const (
	// fewestForJumpTable is the number of branches from which a list of characters beats a test for each.
	fewestForJumpTable = 5
	// mostRangesInBranch is the number of ranges above which a byte table is quicker.
	mostRangesInBranch = 2
	charactersPerLine  = 16
)

// dispatchBeforeEnd is dispatch for a place where the input may have ended.
func (m *matcher) dispatchBeforeEnd(branches []branch, beyondASCII block) block {
	const hasByte = "if uint(pos) < uint(len(src))"
	switch {
	case len(branches) == 0 && beyondASCII == nil:
		return nil
	case len(branches) == 0:
		return block{m.code(hasByte + " && src[pos] >= utf8.RuneSelf").Block(beyondASCII...)}
	case len(branches) == 1 && beyondASCII == nil:
		test := m.charsets.byteTest("src[pos]", branches[0].on, 1)
		return block{m.code(hasByte+" && $", test).Block(branches[0].body...)}
	}
	return block{m.code(hasByte).Block(m.dispatch(branches, beyondASCII)...)}
}

// dispatch returns a switch on the byte at pos. If no branch fits, the code after it runs.
func (m *matcher) dispatch(branches []branch, beyondASCII block) block {
	if len(branches) == 0 {
		return nil
	}
	var cases block
	if len(branches) < fewestForJumpTable {
		for _, b := range branches {
			cases.add(jen.Case(m.charsets.byteTest("c", b.on, mostRangesInBranch)).Block(b.body...))
		}
		if beyondASCII != nil {
			cases.add(m.code("case c >= utf8.RuneSelf:").Line().Add(beyondASCII.lines()))
		}
		return block{m.code("switch c := src[pos];").Block(cases...)}
	}
	for _, b := range branches {
		var chars block
		for _, r := range b.on {
			for c := r.Lo; c <= r.Hi; c++ {
				chars.add(charLiteral(c))
			}
		}
		cases.add(jen.Case(wrappedAt(chars, charactersPerLine)...).Block(b.body...))
	}
	if beyondASCII != nil {
		cases.add(jen.Default().Block(m.code("if src[pos] >= utf8.RuneSelf").Block(beyondASCII...)))
	}
	return block{m.code("switch src[pos]").Block(cases...)}
}
