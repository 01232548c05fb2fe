package dfa

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxInstructions bounds one pattern once its counted repeats are written out.
const maxInstructions = 10_000

// Pattern is a regular expression that a DFA can honour.
type Pattern struct {
	// program is what the DFA is built from. For a pattern with references it is the outline.
	program *syntax.Prog
	// lazy means that it has a lazy repeat, so its first match counts, not its longest.
	lazy bool
	// Word means that its match gives way to a longer token if a word goes on after it.
	Word bool
	// NotBefore holds the characters before which it does not match. Such a pattern must be the last of its length.
	NotBefore Set

	isLiteral, isEmpty bool
	// needsCR means that it matches some text with CRLF, but not that text with LF.
	needsCR bool

	source     string
	references []reference
	// marked is the pattern with a marker for each reference, and groupNames lists its groups from 0 on, markers included.
	marked     *syntax.Prog
	groupNames []string
}

// Parse compiles a pattern in Go's regexp syntax, for a class that is skipped or not.
func Parse(source string, isSkipped bool) (*Pattern, error) {
	p := &Pattern{source: source, references: findReferences(source)}
	re, err := syntax.Parse(p.substitute(marker), syntax.Perl)
	if err != nil {
		return nil, p.explainSyntax(err)
	}
	p.groupNames = re.CapNames()
	if err := p.checkMarkers(); err != nil {
		return nil, err
	}
	if err := p.inspect(re); err != nil {
		return nil, err
	}
	p.marked, err = compile(re)
	if err != nil {
		return nil, err
	}
	p.program = p.marked
	if err := checkTests(p.program); err != nil {
		return nil, err
	}
	if canMatchNothing(p.program) {
		return nil, errors.New("it can match nothing, so the scanner would never move; use + instead of *")
	}
	p.needsCR = p.matchesOnlyWithCR(isSkipped)
	return p, nil
}

func compile(re *syntax.Regexp) (*syntax.Prog, error) {
	program, err := syntax.Compile(re.Simplify())
	if err == nil && len(program.Inst) > maxInstructions {
		err = fmt.Errorf("with its repeats written out it passes the limit of %d steps; use * or + and check the length afterwards", maxInstructions)
	}
	return program, err
}

// Empty returns the pattern for no text at all. As the last of a mode, it matches where no other does.
func Empty() *Pattern {
	program, _ := syntax.Compile(&syntax.Regexp{Op: syntax.OpEmptyMatch}) // Compile never fails.
	return &Pattern{program: program, isEmpty: true}
}

// IsChoice reports whether a pattern has a | outside all groups.
func IsChoice(source string) bool {
	// A marker at the end stays a part of the whole only if there is none.
	re, err := syntax.Parse("(a)"+source+"(b)", syntax.Perl)
	return err == nil && re.Op == syntax.OpAlternate
}

func (p *Pattern) explainSyntax(err error) error {
	fault, ok := errors.AsType[*syntax.Error](err)
	switch {
	case !ok:
		return err
	case strings.Contains(p.source, "(?<=") || strings.Contains(p.source, "(?<!"):
		return errors.New(`a DFA cannot honour lookbehind; use a mode instead, or start the pattern with (?m:^) or \b`)
	case fault.Expr == "(?=" || fault.Expr == "(?!":
		return errors.New("a DFA cannot honour lookahead; use a scan function, or (?= ) in a tag")
	case fault.Code == syntax.ErrInvalidRepeatSize:
		return fmt.Errorf("%s is reversed, or passes the limit of 1000 repeats", fault.Expr)
	}
	text := fault.Expr
	for i, ref := range p.references {
		text = strings.Replace(text, marker(i, ref), fmt.Sprintf(`\%d`, ref.group), 1)
	}
	return fmt.Errorf("%s: %s", fault.Code, text)
}

func (p *Pattern) inspect(re *syntax.Regexp) error {
	switch re.Op {
	case syntax.OpBeginText:
		return errors.New(`the scanner cannot honour the anchor ^ or an inner \A; remove it, since a pattern always starts at the token, or start with (?m:^) for the start of a line, or with \A for that of the input`)
	case syntax.OpNoWordBoundary:
		return errors.New(`the scanner cannot honour \B, the opposite of the word boundary \b; say which characters may follow, or use a scan function`)
	case syntax.OpCapture:
		if ref := p.markedReference(re.Name); ref != nil {
			ref.foldsCase = re.Sub[0].Flags&syntax.FoldCase != 0
		}
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		p.lazy = p.lazy || re.Flags&syntax.NonGreedy != 0
	}
	for _, sub := range re.Sub {
		if err := p.inspect(sub); err != nil {
			return err
		}
	}
	return nil
}

// Literal returns the pattern for a text that is not empty. Its line feeds match CRLF too, even
// where another pattern tells the two apart.
func Literal(text string, foldCase bool) *Pattern {
	re := &syntax.Regexp{Op: syntax.OpConcat}
	for _, c := range Characters(text) {
		if c == '\n' && !strings.Contains(text, "\r") {
			re.Sub = append(re.Sub, &syntax.Regexp{Op: syntax.OpQuest, Sub: []*syntax.Regexp{{Op: syntax.OpLiteral, Rune: []rune{'\r'}}}})
		}
		one := &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune{c}}
		if foldCase {
			one.Flags = syntax.FoldCase
		}
		re.Sub = append(re.Sub, one)
	}
	program, _ := syntax.Compile(re) // Compile never fails.
	return &Pattern{program: program, isLiteral: true, needsCR: strings.Contains(text, "\r")}
}

// Characters decodes text. A byte that is not UTF-8 stands for the character with its number.
func Characters(text string) []rune {
	var chars []rune
	for text != "" {
		c, size := utf8.DecodeRuneInString(text)
		if size == 1 {
			c = rune(text[0])
		}
		chars = append(chars, c)
		text = text[size:]
	}
	return chars
}

// CanContain reports whether any step of the pattern reads c.
func (p *Pattern) CanContain(c rune) bool {
	return p.hasSet(func(set Set) bool { return set.Has(c) })
}

// IsFreeText reports whether the pattern was written to take whatever stands there, as [^"]+ and [a-z ]+ are.
func (p *Pattern) IsFreeText() bool {
	return p.CanContain('a') && (p.CanContain(' ') || p.CanContain(unlisted))
}

// readBy returns the characters that an instruction reads.
func readBy(inst *syntax.Inst) Set {
	if inst.Op < syntax.InstRune {
		return nil
	}
	var ranges []Range
	if len(inst.Rune) == 1 {
		c := inst.Rune[0]
		ranges = append(ranges, Range{c, c})
		for other := unicode.SimpleFold(c); syntax.Flags(inst.Arg)&syntax.FoldCase != 0 && other != c; other = unicode.SimpleFold(other) {
			ranges = append(ranges, Range{other, other})
		}
	}
	for i := 0; i+1 < len(inst.Rune); i += 2 {
		ranges = append(ranges, Range{inst.Rune[i], inst.Rune[i+1]})
	}
	return NewSet(ranges...)
}
