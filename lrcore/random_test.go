package lrcore_test

import (
	"errors"
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
)

var (
	grammarCount = flag.Int("grammars", 2000, "how many random grammars each test draws")
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first random grammar")
)

// randomYacc returns a small grammar. Some are free, and some put alike nonterminals
// into several contexts, since those need splits and lookahead.
func randomYacc(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 2))
	tokens := strings.Fields("'a' 'b' 'c' 'd' 'e'")[:2+random.IntN(4)]
	names := strings.Fields("S A B C D")[:2+random.IntN(4)]
	pick := func(from []string) string { return from[random.IntN(len(from))] + " " }
	some := func(most int) (symbols string) {
		for range random.IntN(most + 1) {
			symbols += pick([][]string{tokens, tokens, names}[random.IntN(3)])
		}
		return symbols
	}
	var src strings.Builder
	hasPrec := seed%2 == 1
	for _, i := range random.Perm(len(tokens)) {
		if hasPrec && random.IntN(4) > 0 {
			src.WriteString(pick(strings.Fields("%left %left %right %nonassoc %precedence")) + tokens[i] + "\n")
		}
	}
	src.WriteString("%%\n")
	inContexts, common := random.IntN(2) == 0, pick(tokens)+some(1)
	for i, name := range names {
		count := 1 + random.IntN(3)
		if inContexts && i == 0 {
			count += 2
		}
		for range count {
			body := some(4)
			if inContexts && i == 0 {
				body = pick(tokens) + pick(names[1:]) + some(1) + pick(tokens)
			} else if inContexts && random.IntN(2) == 0 {
				body = common + some(1)
			}
			if hasPrec && random.IntN(4) == 0 {
				body += "%prec " + pick(tokens)
			}
			fmt.Fprintf(&src, "%s: %s;\n", name, body)
		}
	}
	return src.String()
}

// randomGrammars yields count grammars that have a sentence, with their text.
func randomGrammars(count int) iter.Seq2[string, *lrcore.Grammar] {
	return func(yield func(string, *lrcore.Grammar) bool) {
		for seed := *firstSeed; count > 0; seed++ {
			src := randomYacc(seed)
			if file, err := yacc.Read("", []byte(src)); err == nil {
				if count--; !yield(src, file.Grammar) {
					return
				}
			}
		}
	}
}

func build(t *testing.T, g *lrcore.Grammar, options lrcore.Options) *lrcore.Automaton {
	t.Helper()
	a, err := lrcore.Build(g, options)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestDecidesAsCanonicalLR1(t *testing.T) {
	t.Parallel()
	split := 0
	for src, g := range randomGrammars(*grammarCount) {
		minimal := build(t, g, lrcore.Options{})
		lalr, canonical := build(t, g, lrcore.Options{Method: lrcore.LALR}), build(t, g, lrcore.Options{Method: lrcore.Canonical})
		o := newOracle(minimal.Grammar, 1)
		if err := errors.Join(o.compare(minimal), o.compare(canonical)); err != nil {
			t.Fatalf("%v\n%s", err, src)
		}
		if got := len(minimal.Conflicts) > 0; got != o.hasConflict() {
			t.Fatalf("conflict: got %t\n%s", got, src)
		}
		if len(canonical.States) != len(o.states) {
			t.Fatalf("canonical has %d states, want %d\n%s", len(canonical.States), len(o.states), src)
		}
		if o.compare(lalr) != nil {
			split++
		} else if len(minimal.States) != len(lalr.States) {
			t.Fatalf("%d states, though LALR decides alike with %d\n%s", len(minimal.States), len(lalr.States), src)
		}
	}
	if t.Logf("LALR was wrong on %d grammars", split); split < *grammarCount/100 {
		t.Error("too few grammars need a split")
	}
}

func TestDecidesAsCanonicalLRk(t *testing.T) {
	for k := 2; k <= 3; k++ {
		t.Run(fmt.Sprint("k=", k), func(t *testing.T) {
			t.Parallel()
			peeking, beyondLALR := 0, 0
			for src, g := range randomGrammars(*grammarCount / map[int]int{2: 2, 3: 8}[k]) {
				a := build(t, g, lrcore.Options{K: k})
				o := newOracle(a.Grammar, k)
				if got := len(a.Conflicts) > 0; got != o.hasConflict() {
					t.Fatalf("conflict: got %t\n%s", got, src)
				}
				if len(a.Conflicts) > 0 {
					continue
				}
				if err := o.compare(a); err != nil {
					t.Fatalf("%v\n%s", err, src)
				}
				if len(a.Peeks) == 0 {
					continue
				}
				if len(build(t, g, lrcore.Options{}).Conflicts) == 0 {
					t.Fatalf("an LR(1) grammar peeks\n%s", src)
				}
				if peeking++; len(build(t, g, lrcore.Options{K: k, Method: lrcore.LALR}).Conflicts) > 0 {
					beyondLALR++
				}
			}
			if t.Logf("%d grammars peek, and %d of them are not LALR(%d)", peeking, beyondLALR, k); beyondLALR == 0 {
				t.Error("no grammar needed a split for its lookahead")
			}
		})
	}
}

// TestLALRk checks the definition: an item's lookahead is its union over the canonical states of its core.
func TestLALRk(t *testing.T) {
	t.Parallel()
	for src, g := range randomGrammars(*grammarCount / 25) {
		for i := range g.Rules {
			g.Rules[i].Prec = lrcore.Precedence{}
		}
		for k := 1; k <= 3; k++ {
			want := map[string][]string{}
			for _, s := range newOracle(build(t, g, lrcore.Options{}).Grammar, k).states {
				var kernel []lrcore.Item
				for _, it := range s.items {
					if it.dot > 0 {
						kernel = append(kernel, lrcore.Item{Rule: it.rule, Dot: it.dot})
					}
				}
				kernel = slices.Compact(kernel)
				for _, it := range s.items {
					if key := fmt.Sprint(kernel, lrcore.Item{Rule: it.rule, Dot: it.dot}); it.dot > 0 && it.ahead != "" {
						want[key] = slices.Compact(slices.Sorted(slices.Values(append(want[key], it.ahead))))
					}
				}
			}
			if diff := cmp.Diff(want, lrcore.Lookaheads(g, k)); diff != "" {
				t.Fatalf("k = %d:\n%s\n%s", k, diff, src)
			}
		}
	}
}
