// Package yacc reads and writes the grammar files of yacc, Bison and goyacc.
package yacc

import (
	"go/scanner"
	"go/token"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// File is the grammar of a yacc file.
type File struct {
	Grammar *lrcore.Grammar
	// RulePos is the place of each rule.
	RulePos []token.Position
}

// Read parses a yacc file as it stands. Actions and types are passed over, and an
// action in the middle of a rule becomes an empty rule for $@1, $@2 and so on. A token
// with several names gets the one that the rules use first. The error is a [scanner.ErrorList].
func Read(filename string, src []byte) (*File, error) {
	content := decode(src)
	position := positions(filename, content)
	p := parseInItsLanguage(content)
	file := &File{}
	if len(p.faults) == 0 {
		file.Grammar = p.grammar()
	}
	var errs scanner.ErrorList
	for _, f := range p.faults {
		errs.Add(position(f.offset), f.message)
	}
	if errs.Sort(); errs != nil {
		return nil, errs
	}
	for _, r := range p.rules {
		file.RulePos = append(file.RulePos, position(r.offset))
	}
	return file, nil
}

// parseInItsLanguage takes the code for Go if it has a package clause or cannot be read as C.
func parseInItsLanguage(content string) *parser {
	if hasPackageClause(content) {
		return parse(content, inGo)
	}
	asC := parse(content, inC)
	if len(asC.faults) > 0 {
		if asGo := parse(content, inGo); len(asGo.faults) == 0 {
			return asGo
		}
	}
	return asC
}

func parse(content string, lang language) *parser {
	lexemes, f := lex(content, lang)
	if f != nil {
		return &parser{faults: []fault{*f}}
	}
	end := &symbol{name: "$end", isToken: true}
	p := &parser{
		lexemes: lexemes, isGoyacc: isGoyacc(lexemes, lang),
		symbols: []*symbol{end}, byKey: map[string]*symbol{"$end": end, "YYEOF": end}, numbered: map[uint64]*symbol{},
	}
	p.file()
	return p
}

func (p *parser) grammar() *lrcore.Grammar {
	var starts []*symbol
	for _, l := range p.starts {
		if s := p.symbolFor(l); !s.hasRule {
			p.complain(l.offset, "the start symbol %s has no rule", l)
		} else if !slices.Contains(starts, s) {
			starts = append(starts, s)
		}
	}
	if len(p.starts) == 0 {
		starts = append(starts, p.firstRule)
	}
	g := p.numberSymbols()
	for _, r := range p.rules {
		g.Rules = append(g.Rules, p.finish(r))
	}
	if len(p.faults) > 0 {
		return nil
	}
	productive := g.Productive()
	for _, s := range starts {
		if g.Starts = append(g.Starts, s.number); !productive[s.number] {
			p.complain(s.offset, "the start symbol %s derives no sentence", s.name)
		}
	}
	return g
}

func (p *parser) numberSymbols() *lrcore.Grammar {
	g := lrcore.NewGrammar()
	g.Symbols[lrcore.End].Prec = p.symbols[0].prec
	for _, s := range p.symbols[1:] {
		if s.isToken && s.same == nil {
			s.number = g.Add(lrcore.SymbolDef{Name: s.name, Prec: s.prec})
		}
	}
	for _, s := range p.symbols {
		if s.hasRule && !s.isToken {
			s.number = g.Add(lrcore.SymbolDef{Name: s.name, Kind: lrcore.Nonterminal})
		} else if s.inRule && !s.isToken {
			p.complain(s.offset, "%s is not a token and has no rule; declare it with %%token, or give it a rule", s.name)
		}
	}
	return g
}

// finish gives a rule its numbers, and the precedence of its last token unless it names another.
func (p *parser) finish(r rule) lrcore.Rule {
	if r.lhs.isToken {
		p.complain(r.offset, "%s is a token, so it cannot have a rule", r.lhs.name)
	}
	out := lrcore.Rule{LHS: r.lhs.number}
	for _, s := range r.rhs {
		s = s.resolved()
		if out.RHS = append(out.RHS, s.number); s.isToken && !p.noDefaultPrec {
			out.Prec = s.prec
		}
	}
	if r.prec != nil {
		out.Prec = r.prec.resolved().prec
	}
	return out
}
