package support_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator/internal/coldtables"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spectest"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
)

const calls = `
//lrtag:start
type Program struct { Stmts []*Stmt ~parser:"@@*"~ }
type Stmt struct {
	Name string  ~parser:"( @Ident '('"~
	Args []int   ~parser:"  (@Int (',' @Int)*)? ')' ';'"~
	Body []*Stmt ~parser:"| '{' @@* '}' )"~
}`

// A result is the tokens after recovery, and the index of each error in the input.
var recoveries = []struct{ name, input, result string }{
	{"valid", "Ident ( ) ;", "Ident ( ) ; []"},
	{"insertion", "Ident ( Int Int ) ;", "Ident ( Int , Int ) ; [3]"},
	{"deletion", "Ident ( ) ) ; Ident ( ) ;", "Ident ( ) ; Ident ( ) ; [3]"},
	{"replacement", "Ident ( Int ; Int ) ;", "Ident ( Int , Int ) ; [3]"},
	{"two insertions", "Ident ( Int { Ident ( ) ; }", "Ident ( Int ) ; { Ident ( ) ; } [3]"},
	{"edit before the error", "Ident Ident { Ident ( ) ; }", "{ Ident ( ) ; } [1]"},
	{"two errors", "Ident ) ; Ident ( ) ; Ident ( ) Ident ( ) ;", "Ident ( ) ; Ident ( ) ; Ident ( ) ; Ident ( ) ; [1 10]"},
	{"dropped element", "Ident ( ) ; Ident , , , , , , ; Ident ( ) ;", "Ident ( ) ; Ident ( ) ; [5]"},
	{"closing", "{ { { Ident (", "{ { { Ident ( ) ; } } } [5]"},
}

func TestRecovery(t *testing.T) {
	tables := tablesOf(t, calls)
	words := slices.Clone(tables.Names)
	for i, name := range words {
		if text, err := strconv.Unquote(name); err == nil {
			words[i] = text
		}
	}
	for _, c := range recoveries {
		var tokens []int
		for _, word := range strings.Fields(c.input) {
			tokens = append(tokens, slices.Index(words, word))
		}
		edited, errorsAt := support.Recover(tables.Names, tables.Encode(), tokens)
		got := ""
		for _, tok := range edited {
			got += words[tok] + " "
		}
		if got += fmt.Sprint(errorsAt); got != c.result {
			t.Errorf("%s: %s\n got %s\nwant %s", c.name, c.input, got, c.result)
		}
	}
}

// tablesOf returns the tables of a grammar with every part, as the package support expects with all its features on.
func tablesOf(t *testing.T, source string) *coldtables.Tables {
	spec := spectest.Load(t, map[string]string{"p": source})["p"]
	g, diags := lower.Lower(spec)
	if diags.Failed() {
		t.Fatal(diags)
	}
	automaton, err := lrcore.Build(g.Core, lower.Options(spec))
	if err != nil {
		t.Fatal(err)
	}
	tables := coldtables.Build(g, automaton, nil)
	tables.Forks = &coldtables.Forks{Owners: []int32{0}, Order: &coldtables.Order{}}
	tables.Names = append(tables.Names, "Program")
	tables.Classes = make([]int32, len(tables.Names))
	tables.Frames = &coldtables.Frames{}
	none := make([]int32, len(tables.Actions)+len(tables.Names))
	tables.Contexts = &coldtables.Contexts{InState: none, After: none, LikelyAfter: none}
	for t := range tables.Names {
		tables.PlainTokens = append(tables.PlainTokens, int32(t))
	}
	tables.Hidden = [][]int32{}
	tables.Summaries = &coldtables.Summaries{}
	tables.Streams = &coldtables.Streams{}
	return tables
}
