package lrcore_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/internal/testenv"
	"github.com/lrtag/lrtag/lrcore"
)

// bisonReport is the part of Bison's XML report that holds its tables.
type bisonReport struct {
	Rules []struct {
		LHS string   `xml:"lhs"`
		RHS []string `xml:"rhs>symbol"`
	} `xml:"grammar>rules>rule"`
	States []struct {
		Transitions []bisonAction `xml:"actions>transitions>transition"`
		Errors      []bisonAction `xml:"actions>errors>error"`
		Reductions  []bisonAction `xml:"actions>reductions>reduction"`
	} `xml:"automaton>state"`
}

type bisonAction struct {
	Symbol  string `xml:"symbol,attr"`
	State   int    `xml:"state,attr"`
	Rule    string `xml:"rule,attr"`
	Enabled bool   `xml:"enabled,attr"`
}

func runBison(t *testing.T, src, lrType string) *bisonReport {
	dir := t.TempDir()
	cmd := exec.Command("bison", "-Wnone", "-Dlr.type="+lrType, "-Dlr.default-reduction=accepting", "--xml=out.xml", "in.y")
	cmd.Dir = dir
	if err := os.WriteFile(filepath.Join(dir, "in.y"), []byte(src), 0o644); err != nil {
		t.Fatal(err)
	}
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("bison: %v\n%s\n%s", err, out, src)
	}
	content, err := os.ReadFile(filepath.Join(dir, "out.xml"))
	var report bisonReport
	if err = errors.Join(err, xml.Unmarshal(content, &report)); err != nil {
		t.Fatal(err)
	}
	return &report
}

// compare walks an automaton in step with Bison's.
func (b *bisonReport) compare(a *lrcore.Automaton) error {
	symbol := func(name string) lrcore.Symbol {
		return lrcore.Symbol(slices.IndexFunc(a.Grammar.Symbols, func(def lrcore.SymbolDef) bool { return def.Name == name }))
	}
	seen := map[[2]int]bool{}
	for work := [][2]int{{0, 0}}; len(work) > 0; work = work[1:] {
		if seen[work[0]] {
			continue
		}
		seen[work[0]] = true
		ours, theirs := a.States[work[0][0]], b.States[work[0][1]]
		for _, move := range theirs.Transitions {
			next, ok := ours.After(symbol(move.Symbol))
			if action := ours.On(symbol(move.Symbol)); !ok && action.Kind != lrcore.Shift {
				return fmt.Errorf("state %d does not shift %s", work[0][0], move.Symbol)
			} else if !ok {
				next = action.Index
			}
			work = append(work, [2]int{next, move.State})
		}
		for _, e := range theirs.Errors {
			if ours.On(symbol(e.Symbol)).Kind != lrcore.Error {
				return fmt.Errorf("state %d does not reject %s", work[0][0], e.Symbol)
			}
		}
		for _, r := range theirs.Reductions {
			number, err := strconv.Atoi(r.Rule)
			if err != nil || !r.Enabled || slices.ContainsFunc(theirs.Errors, func(e bisonAction) bool { return e.Symbol == r.Symbol }) {
				continue
			}
			want := strings.TrimSpace(b.Rules[number].LHS + ": " + strings.Join(b.Rules[number].RHS, " "))
			if got := ours.On(symbol(r.Symbol)); got.Kind != lrcore.Reduce || a.Grammar.RuleString(got.Index) != want {
				return fmt.Errorf("state %d does not reduce %s on %s", work[0][0], want, r.Symbol)
			}
		}
	}
	return nil
}

func TestDecidesAsBison(t *testing.T) {
	t.Parallel()
	testenv.Oracle(t, "bison")
	total, smaller, larger := 0, 0, 0
	for src, g := range randomGrammars(*grammarCount / 30) {
		a := build(t, g, lrcore.Options{})
		if hasUselessSymbol(a) {
			continue
		}
		total++
		if err := runBison(t, src, "canonical-lr").compare(a); err != nil {
			t.Fatalf("%v\n%s", err, src)
		}
		if ielr := len(runBison(t, src, "ielr").States); len(a.States) < ielr {
			smaller++
		} else if len(a.States) > ielr {
			larger++
		}
	}
	t.Logf("of %d automata, %d are smaller than IELR's and %d larger", total, smaller, larger)
}

// hasUselessSymbol finds the grammars on which Bison 3.8's own IELR and canonical tables go wrong.
func hasUselessSymbol(a *lrcore.Automaton) bool {
	used := map[lrcore.Symbol]bool{}
	for _, s := range a.States {
		for _, g := range s.Gotos {
			used[g.Symbol] = true
		}
	}
	return len(used) < len(a.Grammar.Symbols)-a.Grammar.Terminals()-1
}
