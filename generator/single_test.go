package generator_test

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/tagparse"
)

const singlesHeader = "//lrtag:token Ident `[a-z]+`\n//lrtag:skip Space ` +`\n\n"

// TestSingleFields makes single fields of the lists that loops fill in random grammars. On each short
// sentence the errors must be at the surplus nodes of the reference's derivation, and the tree must keep the first.
func TestSingleFields(t *testing.T) {
	t.Parallel()
	const longest, maxErrors = 6, 3
	m := newModule(t)
	sources := map[string]string{}
	var requests []request
	var wants []*derivation
	for i, g := range grammarsWithSingles(t) {
		pkg := []string{"p", "pOnTables"}[i%2]
		sources[pkg] += g.source()
		m.parsers[g.name] = pkg + ".Recover" + g.structs[0].name
		sentences := newLanguage(g, longest).sentences[g.structs[0]]
		for _, words := range slices.Sorted(maps.Keys(sentences)) {
			requests = append(requests, request{g.name, []byte(strings.Join(append(strings.Split(words, ""), ""), " "))})
			wants = append(wants, sentences[words][0])
		}
	}
	for pkg, source := range sources {
		m.addPackage(pkg, singlesHeader+source)
	}
	for diags := range maps.Values(m.generate()) {
		if diags.Failed() {
			t.Fatal(diags)
		}
	}
	faulty := 0
	for i, got := range m.run(requests) {
		words := strings.ReplaceAll(string(requests[i].Input), " ", "")
		want := slices.Compact(slices.Sorted(slices.Values(surplusNodes(wants[i], new(int)))))
		want = want[:min(len(want), maxErrors)]
		tree := wants[i].dump(words, new(int))
		if got.Tree != tree || !slices.Equal(surplusErrors(got.Error), want) || want == nil && got.Error != "" {
			t.Fatalf("%s on %q\n got %+v\nwant %s with errors at the words %v", requests[i].Parser, words, got, tree, want)
		}
		faulty += min(len(want), 1)
	}
	t.Logf("%d of %d sentences have a second node", faulty, len(requests))
	if faulty == 0 || faulty == len(requests) {
		t.Error("too few sentences to show anything")
	}
}

// grammarsWithSingles draws LR(1) grammars in which a loop fills a single field, and keeps those that lrtag does not tell to use a slice.
func grammarsWithSingles(t *testing.T) (grammars []*grammar) {
	const drawsPerGrammar = 4 // Each costs as much as so many of TestRandomGrammars.
	m := newModule(t)
	drawn := map[string]*grammar{}
	for seed := *firstSeed; uint64(len(drawn)) < *grammarCount/drawsPerGrammar; seed++ {
		g := randomGrammar(seed, grammarStyle{})
		if !makeSingles(g) {
			continue
		}
		if c := newCanonical(g); c.isSound() && c.isLR1() {
			drawn[g.name] = g
			m.addPackage(g.name, singlesHeader+g.source())
		}
	}
	specs, diags := tagparse.Load(tagparse.Config{Dir: m.dir}, "./...")
	for _, d := range diags {
		if !d.Warning && !strings.Contains(d.Message, "make it a slice") {
			t.Fatal(d)
		}
	}
	for _, spec := range specs {
		grammars = append(grammars, drawn[spec.Package.Name()])
	}
	t.Logf("%d of %d grammars are run", len(grammars), len(drawn))
	return grammars
}

// makeSingles turns every other list of nodes that a loop fills into a single field, and reports whether the start type has one.
func makeSingles(g *grammar) (isInStart bool) {
	for _, s := range g.structs {
		count := 0
		for _, f := range s.fields {
			if _, isInLoop := leavesOf(s.body, f); !isInLoop || f.target == "" {
				continue
			}
			count++
			if count%2 == 1 {
				f.goType = strings.TrimLeft(f.goType, "[]*")
				if slices.ContainsFunc(g.structs, func(s *structType) bool { return s.name == f.target }) {
					f.goType = "*" + f.goType
				}
				isInStart = isInStart || s == g.structs[0]
			}
		}
	}
	return isInStart
}

// surplusNodes returns the index of the first word of each node that finds its single field taken.
func surplusNodes(d *derivation, at *int) (starts []int) {
	isFilled := map[*field]bool{}
	for _, step := range d.steps {
		if step.child == nil {
			*at++
			continue
		}
		f := step.leaf.field
		if isFilled[f] && !strings.HasPrefix(f.goType, "[]") {
			starts = append(starts, *at)
		}
		isFilled[f] = true
		starts = append(starts, surplusNodes(step.child, at)...)
	}
	return starts
}

var surplusError = regexp.MustCompile(`(?m)^1:(\d+): a second \w+ for \w+\.\w+, which takes only one$`)

// surplusErrors returns the index of the word at each error for a second node.
func surplusErrors(message string) (starts []int) {
	for _, match := range surplusError.FindAllStringSubmatch(message, -1) {
		column, _ := strconv.Atoi(match[1])
		starts = append(starts, column/2)
	}
	return starts
}
