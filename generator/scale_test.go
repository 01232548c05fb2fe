package generator_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lrtag/lrtag/internal/testenv"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
	"github.com/lrtag/lrtag/tagparse"
)

// taggedTypes turns a yacc grammar into Go: an interface for each nonterminal, a struct
// for each rule and a reserved word for each named token. A struct cannot be empty, so
// a symbol that can be becomes optional instead.
func taggedTypes(g *lrcore.Grammar) string {
	nullable := g.Nullable()
	solid := map[lrcore.Symbol]bool{}
	isSolid := func(s lrcore.Symbol) bool { return solid[s] || g.Symbols[s].Kind == lrcore.Terminal }
	for range 10 {
		for _, r := range g.Rules {
			solid[r.LHS] = solid[r.LHS] || slices.ContainsFunc(r.RHS, isSolid)
		}
	}
	clause := func(p lrcore.Precedence) string {
		return fmt.Sprint([]string{lrcore.Left: "left", lrcore.Right: "right", lrcore.NonAssoc: "nonassoc"}[p.Assoc], " ", p.Level)
	}
	var src strings.Builder
	fmt.Fprintf(&src, "//lrtag:reserved Ident\n//lrtag:prefer first\n//lrtag:lookahead 1\n\n//lrtag:start\ntype S = N%d\n", g.Starts[0])
	for s := range g.Symbols {
		if solid[lrcore.Symbol(s)] {
			fmt.Fprintf(&src, "type N%d interface{ n%[1]d() }\n", s)
		}
	}
	for i, r := range g.Rules {
		rhs := slices.DeleteFunc(slices.Clone(r.RHS), func(s lrcore.Symbol) bool { return !isSolid(s) })
		if len(rhs) == 0 {
			continue
		}
		fmt.Fprintf(&src, "func (*R%d) n%d() {}\ntype R%[1]d struct {\nPos int\n", i, r.LHS)
		for j, s := range rhs {
			field, tag := fmt.Sprintf("F%d N%d", j, s), "@@"
			var clauses []string
			if def := g.Symbols[s]; def.Kind == lrcore.Terminal {
				field, tag = "_ struct{}", "'"+strings.Trim(def.Name, "'")+"'"
				if def.Prec.Assoc != lrcore.NoPrec && j > 0 {
					clauses = append(clauses, clause(def.Prec)+" "+tag)
				}
			} else if nullable[s] {
				tag += "?"
			}
			if j == 0 {
				if tag = "(" + tag; r.Prec.Assoc != lrcore.NoPrec {
					clauses = append(clauses, clause(r.Prec))
				}
			}
			if j == len(rhs)-1 {
				tag += ")!"
			}
			fmt.Fprintf(&src, "%s `parser:%q prec:%q`\n", field, tag, strings.Join(clauses, "; "))
		}
		src.WriteString("}\n")
	}
	return src.String()
}

// postgresModule holds PostgreSQL's grammar, from a folder that is not part of the project.
func postgresModule(tb testing.TB) *module {
	src, err := os.ReadFile(testenv.Grammars(tb, "postgres.y"))
	if err != nil {
		tb.Fatal(err)
	}
	file, err := yacc.Read("", src)
	if err != nil {
		tb.Fatal(err)
	}
	// A list of statements that may be empty would now be ambiguous, so one statement is the start.
	g := file.Grammar
	g.Starts[0] = lrcore.Symbol(slices.IndexFunc(g.Symbols, func(def lrcore.SymbolDef) bool { return def.Name == "stmt" }))
	m := newModule(tb)
	m.addPackage("sql", taggedTypes(g))
	return m
}

func (m *module) mustGenerate() {
	for _, diags := range m.generate() {
		if diags.Failed() {
			m.t.Fatal(slices.DeleteFunc(diags, func(d tagparse.Diagnostic) bool { return d.Warning })[0])
		}
	}
}

func TestPostgres(t *testing.T) {
	t.Parallel()
	m := postgresModule(t)
	m.mustGenerate()
	if !*compilePostgres {
		return
	}
	m.parsers["sql"] = "sql.ParseS"
	responses := m.run([]request{
		{"sql", []byte("SELECT IDENT + ICONST * ICONST FROM IDENT LEFT JOIN IDENT ON IDENT = ACTION ORDER BY IDENT DESC")},
		{"sql", []byte("SELECT IDENT FROM WHERE")},
	})
	if responses[0].Error != "" || responses[1].Offset != len("SELECT IDENT FROM ") {
		t.Errorf("got %+v", responses)
	}
}

var compilePostgres = flag.Bool("postgres", false, "also compile and run the parser for PostgreSQL's grammar")

func BenchmarkPostgres(b *testing.B) {
	m := postgresModule(b)
	b.Run("generate", func(b *testing.B) {
		for b.Loop() {
			m.mustGenerate()
		}
	})
	b.Run("compile", func(b *testing.B) {
		m.mustGenerate()
		for b.Loop() {
			// A new file each time defeats the build cache.
			m.write("sql/fresh.go", fmt.Sprintf("package sql\n\nconst fresh = %d\n", time.Now().UnixNano()))
			m.goCommand("build", "./sql")
		}
	})
}
