package conflict_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator/internal/spectest"
	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

var (
	grammarCount = flag.Uint64("grammars", 150, "how many random operator grammars to try")
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first")
)

// longest is the most tokens in a sentence that brute force tries: enough to outlast three of lookahead.
const longest = 9

// operatorGrammar returns a statement over some operators, which share few signs.
func operatorGrammar(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	withSigns := func(form string) string {
		for strings.Contains(form, "o") {
			form = strings.Replace(form, "o", pick("'+'", "'*'", "'?'", "':'", "'!'"), 1)
		}
		return form
	}
	fields := func(form, prec string) (text string) {
		for i, part := range strings.SplitAfter(withSigns(form), "@@") {
			kind := "struct{}"
			name := "_"
			if strings.HasSuffix(part, "@@") {
				kind = "Expr"
				name = fmt.Sprint("X", i)
			}
			if part != "" {
				text += fmt.Sprintf("\t%s %s ~parser:%q%s~\n", name, kind, part, prec)
				prec = ""
			}
		}
		return text
	}
	statement := pick("@@", "'#' @@ o", "'#' @@ o @@", "'#' @@ o @@ ';'", "@@ o @@ ';'", "o @@ ';'", "'#' @@ o o")
	source := "//lrtag:start\ntype Stmt struct {\n" + fields(statement, "") + "}\n" +
		"type Expr interface{ expr() }\ntype Name struct {\n\tText string ~parser:\"@'a'\"~\n}\nfunc (*Name) expr() {}\n"
	for i, level := range random.Perm(2 + random.IntN(3)) {
		form := pick("@@ o @@", "@@ o @@", "o @@", "@@ o", "@@ o @@ o @@", "@@ o o @@", "@@ o o", "@@ o @@ o")
		prec := fmt.Sprintf(` prec:"%s %d"`, pick("left", "left", "right", "nonassoc"), level)
		source += fmt.Sprintf("type Op%d struct {\n%s}\nfunc (*Op%[1]d) expr() {}\n", i, fields(form, prec))
	}
	return source
}

// TestOperatorGrammars checks against brute force that precedence loses no sentence in
// silence, and that lookahead changes no tree which precedence alone gives.
func TestOperatorGrammars(t *testing.T) {
	sources := map[string]string{}
	for seed := *firstSeed; seed < *firstSeed+*grammarCount; seed++ {
		sources[fmt.Sprint("g", seed)] = operatorGrammar(seed)
	}
	counts := map[string]int{}
	for name, spec := range spectest.Load(t, sources) {
		p := build(t, spec)
		if len(p.automaton.Conflicts) > 0 {
			continue
		}
		counts["grammars"]++
		plain, err := lrcore.Build(p.Core, lrcore.Options{K: 1})
		if err != nil {
			t.Fatal(err)
		}
		warned := p.warnings()
		for _, sentence := range warned {
			counts["warnings"]++
			tokens := p.tokens(t, sentence)
			if tree, _ := explain.Parse(p.automaton, 0, tokens); tree != nil || !derives(p.Core, p.Core.Starts, tokens) {
				t.Errorf("%s: %s is not lost\n%s", name, sentence, sources[name])
			}
		}
		for _, trees := range sentencesOf(p.Core) {
			tokens := trees[0].Tokens()
			tree, _ := explain.Parse(p.automaton, 0, tokens)
			before, _ := explain.Parse(plain, 0, tokens)
			switch {
			case before != nil && len(plain.Conflicts) == 0 && !reflect.DeepEqual(tree, before):
				t.Fatalf("%s: lookahead changes the tree of %s\n%s", name, p.text(tokens), sources[name])
			case tree != nil && before == nil:
				counts["saved"]++
			case tree != nil:
				counts["kept"]++
			case isLostOnPurpose(p.automaton, trees):
				counts["lost on purpose"]++
			case len(warned) > 0:
				counts["lost with a warning"]++
			default:
				t.Errorf("%s: %s is lost in silence\n%s", name, p.text(tokens), sources[name])
				warned = []string{""} // One report is enough.
			}
		}
	}
	t.Log(counts)
	for _, kind := range []string{"warnings", "saved", "kept", "lost on purpose", "lost with a warning"} {
		if counts[kind] < 10 {
			t.Errorf("too few to show anything: %s", kind)
		}
	}
}

// sentencesOf returns all trees of each short sentence. No rule is empty, or a cycle of single symbols.
func sentencesOf(g *lrcore.Grammar) map[string][]*explain.Tree {
	type key struct {
		symbol lrcore.Symbol
		length int
	}
	known := map[key][]*explain.Tree{}
	var trees func(symbol lrcore.Symbol, length int) []*explain.Tree
	var rows func(symbols []lrcore.Symbol, length int) [][]*explain.Tree
	rows = func(symbols []lrcore.Symbol, length int) (all [][]*explain.Tree) {
		if len(symbols) == 0 && length == 0 {
			return [][]*explain.Tree{nil}
		}
		for n := 1; len(symbols) > 0 && n <= length-len(symbols)+1; n++ {
			for _, rest := range rows(symbols[1:], length-n) {
				for _, first := range trees(symbols[0], n) {
					all = append(all, append([]*explain.Tree{first}, rest...))
				}
			}
		}
		return all
	}
	trees = func(symbol lrcore.Symbol, length int) []*explain.Tree {
		all, ok := known[key{symbol, length}]
		if ok {
			return all
		}
		for _, member := range g.Members(symbol) {
			if g.Symbols[member].Kind == lrcore.Terminal && length == 1 {
				all = append(all, &explain.Tree{Symbol: member, Rule: -1})
			}
			for i, rule := range g.Rules {
				if rule.LHS != member {
					continue
				}
				for _, children := range rows(rule.RHS, length) {
					all = append(all, &explain.Tree{Symbol: member, Rule: i, Children: children})
				}
			}
		}
		known[key{symbol, length}] = all
		return all
	}
	sentences := map[string][]*explain.Tree{}
	for length := range longest {
		for _, tree := range trees(g.Starts[0], length+1) {
			text := fmt.Sprint(tree.Tokens())
			sentences[text] = append(sentences[text], tree)
		}
	}
	return sentences
}

// derives reports whether some symbols derive some tokens, by trying every leftmost derivation. No rule is empty.
func derives(g *lrcore.Grammar, symbols, tokens []lrcore.Symbol) bool {
	if len(symbols) == 0 || len(symbols) > len(tokens) {
		return len(symbols) == len(tokens)
	}
	for _, member := range g.Members(symbols[0]) {
		if member == tokens[0] && derives(g, symbols[1:], tokens[1:]) {
			return true
		}
		for _, rule := range g.Rules {
			if rule.LHS == member && derives(g, slices.Concat(rule.RHS, symbols[1:]), tokens) {
				return true
			}
		}
	}
	return false
}

// open is a node that a parser has yet to end, with the number of its children that are done.
type open struct {
	*explain.Tree
	done int
	// height is that of the stack under its first child.
	height int
}

// departure is where a parser first does something else than a tree needs.
type departure struct {
	read int
	// path holds the open nodes, from the root down.
	path        []open
	wantsReduce bool
	taken       lrcore.Action
	height      int
}

// depart follows a tree that the automaton rejects.
func depart(a *lrcore.Automaton, root *explain.Tree) departure {
	p := interp.New(a, 0)
	tokens := append(root.Tokens(), lrcore.End)
	d := departure{path: []open{{root, 0, p.Height()}}}
	for {
		top := d.path[len(d.path)-1]
		d.wantsReduce = top.done == len(top.Children)
		d.taken = p.Decide(tokens[d.read:])
		d.height = p.Height()
		switch {
		case !d.wantsReduce && top.Children[top.done].Rule >= 0:
			d.path = append(d.path, open{top.Children[top.done], 0, p.Height()})
			continue
		case !d.wantsReduce && d.taken.Kind == lrcore.Shift:
			p.Shift(d.taken.Index)
			d.read++
		case d.wantsReduce && d.taken == lrcore.Action{Kind: lrcore.Reduce, Index: top.Rule}:
			p.Reduce(top.Rule)
			d.path = d.path[:len(d.path)-1]
		default:
			return d
		}
		d.path[len(d.path)-1].done++
	}
}

// isLostOnPurpose reports whether the trees of a sentence are a nonassoc chain, or each is given up
// where all structs concerned have a precedence. It reads that from the trees, and not from the states.
func isLostOnPurpose(a *lrcore.Automaton, trees []*explain.Tree) bool {
	var departures []departure
	for _, tree := range trees {
		departures = append(departures, depart(a, tree))
	}
	return !slices.ContainsFunc(departures, func(d departure) bool {
		isChain := d.taken.Kind == lrcore.Error && slices.ContainsFunc(departures, func(other departure) bool {
			return other.read == d.read && other.taken.Kind == lrcore.Error && other.wantsReduce != d.wantsReduce
		})
		return !isChain && d.concernsUnranked(a.Grammar)
	})
}

// concernsUnranked reports whether a struct without precedence there takes the next
// token, or holds the struct that does and is popped by the reduction that is taken.
func (d departure) concernsUnranked(g *lrcore.Grammar) bool {
	path := slices.Clone(d.path)
	for len(path) > 1 && path[len(path)-1].done == len(path[len(path)-1].Children) {
		path = path[:len(path)-1]
		path[len(path)-1].done++
	}
	for len(path) > 1 && path[len(path)-1].done == 0 {
		path = path[:len(path)-1]
	}
	hasPrec := func(n open) bool { return g.Rules[n.Rule].Prec.Assoc != lrcore.NoPrec }
	if taker := path[len(path)-1]; !hasPrec(taker) || taker.done > 1 {
		return true
	}
	if d.taken.Kind != lrcore.Reduce {
		return false
	}
	kept := d.height - len(g.Rules[d.taken.Index].RHS)
	return slices.ContainsFunc(path[:len(path)-1], func(n open) bool {
		isAtEnd := n.done == len(n.Children)-1
		return n.done > 0 && n.height+n.done > kept && !(isAtEnd && hasPrec(n))
	})
}
