package generator_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/generator/internal/spectest"
)

// longestSpelling is the most tokens of a random grammar's constant. There is one for each such text.
const longestSpelling = 3

// wordType names the type of a random grammar's constants. Each has its tokens as its value, so a tree dumps as it would with strings.
func (g *grammar) wordType() string { return g.name + "Word" }

// spellSome gives that type to half the string fields that can capture only so many keywords.
func (g *grammar) spellSome(seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	for _, s := range g.structs {
		for _, f := range s.fields {
			leaves, isInLoop := leavesOf(s.body, f)
			leaves = slices.DeleteFunc(leaves, func(n *node) bool { return !n.captured })
			isBounded := f.goType == "[]string" || !isInLoop && len(leaves) <= longestSpelling
			takesClass := slices.ContainsFunc(leaves, func(n *node) bool { return !strings.ContainsRune("abc", rune(n.token)) })
			if f.target == "" && len(leaves) > 0 && isBounded && !takesClass && random.IntN(2) == 0 {
				f.goType = strings.Replace(f.goType, "string", g.wordType(), 1)
			}
		}
	}
}

// leavesOf returns the leaves in the tag of a field, and whether a loop holds any.
func leavesOf(n *node, f *field) (leaves []*node, isInLoop bool) {
	if n.args == nil && n.field == f {
		return []*node{n}, false
	}
	for _, arg := range n.args {
		found, isInInner := leavesOf(arg, f)
		leaves = append(leaves, found...)
		isInLoop = isInLoop || isInInner || found != nil && (n.op == '*' || n.op == '+')
	}
	return leaves, isInLoop
}

// constants declares the constants, if a field has their type.
func (g *grammar) constants() string {
	isUsed := slices.ContainsFunc(g.structs, func(s *structType) bool {
		return slices.ContainsFunc(s.fields, func(f *field) bool { return strings.HasSuffix(f.goType, g.wordType()) })
	})
	if !isUsed {
		return ""
	}
	source := "type " + g.wordType() + " string\n"
	for _, text := range allInputs(longestSpelling) {
		if text != "" && !strings.Contains(text, "x") {
			source += fmt.Sprintf("const %s%s %[1]s = %[2]q //lrtag:spelled \"%s\"\n", g.wordType(), text, strings.Join(strings.Split(text, ""), `" "`))
		}
	}
	return source
}

// TestConstantsAddNoStates compares the automaton for many operators as constants with that for a string.
func TestConstantsAddNoStates(t *testing.T) {
	t.Parallel()
	const operators, levels = 25, 12
	constants := "type Op int\n"
	var clauses []string
	for i := range operators {
		constants += fmt.Sprintf("const Op%d Op = %[1]d //lrtag:spelled \"o%[1]d\"\n", i)
		clauses = append(clauses, fmt.Sprintf("left %d", i%levels))
	}
	for i := range operators {
		clauses[i%levels] += fmt.Sprintf(" 'o%d'", i)
	}
	source := constants + `
		//lrtag:start
		type Expr struct {
			Left  *Expr ~parser:"( @@"~
			Op    TYPE ~prec:"` + strings.Join(clauses[:levels], "; ") + `"~
			Right *Expr ~parser:"@@"~
			Signs []TYPE ~parser:"| '(' @('o1' | 'o2')* ')' )"~
		}`
	specs := spectest.Load(t, map[string]string{
		"constants": strings.ReplaceAll(source, "TYPE", "Op"),
		"texts":     strings.ReplaceAll(source, "TYPE", "string"),
	})
	got, _ := generator.Forks(specs["constants"])
	want, _ := generator.Forks(specs["texts"])
	if len(got.States) != len(want.States) || len(got.Grammar.Rules) != len(want.Grammar.Rules) {
		t.Errorf("%d states and %d rules, against %d and %d for a string", len(got.States), len(got.Grammar.Rules), len(want.States), len(want.Grammar.Rules))
	}
}
