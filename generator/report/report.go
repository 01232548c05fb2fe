// Package report describes a grammar and its automaton, for people and for programs.
package report

import (
	"bufio"
	"cmp"
	"errors"
	"go/scanner"
	"go/token"
	"io"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/settle"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
	"github.com/lrtag/lrtag/tagparse"
)

// Report is a grammar with its automaton.
type Report struct {
	name      string
	options   lrcore.Options
	automaton *lrcore.Automaton
	grammar   *lrcore.Grammar // The automaton's.
	// One of these is set.
	lowered *lower.Grammar
	file    *yacc.File
}

// FromSpec builds the report for a package, or returns nil after a fault. A conflict is no fault.
func FromSpec(spec *tagparse.Spec, method lrcore.Method) (*Report, tagparse.Diagnostics) {
	g, diags := lower.Lower(spec)
	if diags.Failed() {
		return nil, diags.Sorted()
	}
	r := &Report{name: "package " + spec.Package.Name(), lowered: g}
	options := lower.Options(spec)
	options.Method = method
	return r.build(options, spec.Pos, diags)
}

// FromYacc is FromSpec for a yacc file. A lookahead of 0 means the default.
func FromYacc(filename string, src []byte, method lrcore.Method, lookahead int) (*Report, tagparse.Diagnostics) {
	var diags tagparse.Diagnostics
	file, err := yacc.Read(filename, src)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		for _, e := range list {
			diags.Errorf(e.Pos, "%s", e.Msg)
		}
		return nil, diags
	}
	r := &Report{name: filename, file: file}
	options := lrcore.Options{Method: method, K: cmp.Or(lookahead, tagparse.DefaultLookahead)}
	if lookahead == tagparse.AnyLookahead {
		options.K = tagparse.DefaultLookahead
		options.Forks = true
	}
	return r.build(options, file.RulePos[0], nil)
}

func (r *Report) build(options lrcore.Options, pos token.Position, diags tagparse.Diagnostics) (*Report, tagparse.Diagnostics) {
	if options.Method == lrcore.Canonical {
		options.K = 1
	}
	automaton, err := r.automatonFor(options)
	if err != nil {
		diags.Errorf(pos, "%v", err)
		return nil, diags
	}
	r.options, r.automaton, r.grammar = options, automaton, automaton.Grammar
	return r, diags
}

func (r *Report) automatonFor(options lrcore.Options) (*lrcore.Automaton, error) {
	if r.file != nil {
		return lrcore.Build(r.file.Grammar, options)
	}
	return settle.Build(r.lowered, options)
}

// Format is a way to write a report.
type Format struct {
	Name, Summary string
	write         func(*Report, *bufio.Writer) error
}

// Formats returns all formats, with the default first.
func Formats() []Format {
	return []Format{
		{"text", "a summary and the conflicts", printing((*Report).writeText)},
		{"states", "the automaton, state by state", printing((*Report).writeStates)},
		{"json", "the rules and the tables, for programs", printing((*Report).writeJSON)},
		{"html", "one page with railroad diagrams, conflicts and states", (*Report).writeHTML},
		{"dot", "the automaton, for Graphviz", printing((*Report).writeDot)},
		{"ebnf", "the grammar as its author wrote it", printing((*Report).writeEBNF)},
		{"yacc", "the grammar, for Bison", (*Report).writeYacc},
	}
}

// printing adapts a format that only prints. The writer keeps any error for its Flush.
func printing(write func(*Report, *bufio.Writer)) func(*Report, *bufio.Writer) error {
	return func(r *Report, w *bufio.Writer) error {
		write(r, w)
		return nil
	}
}

// Write writes the report in one of the Formats.
func (r *Report) Write(w io.Writer, format Format) error {
	out := bufio.NewWriterSize(w, 1<<16)
	return cmp.Or(format.write(r, out), out.Flush())
}

// ruleNumber returns the number that a report gives a rule. As in Bison, the rules for $accept come first.
func (r *Report) ruleNumber(rule int) int {
	return (rule + len(r.grammar.Starts)) % len(r.grammar.Rules)
}

// rules returns the indexes of the rules, in the order of their numbers.
func (r *Report) rules() []int {
	order := make([]int, len(r.grammar.Rules))
	for rule := range order {
		order[r.ruleNumber(rule)] = rule
	}
	return order
}

func (r *Report) symbol(s lrcore.Symbol) string { return r.grammar.Symbols[s].Name }
