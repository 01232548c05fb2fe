package generator_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

const (
	// drawsPerDialect grammars are drawn for each package, of which mostPerDialect are run.
	drawsPerDialect, mostPerDialect = 40, 8
	// grammarsPerDialect turns -grammars into a number of packages.
	grammarsPerDialect = 70
)

// TestRandomContexts mixes contextual classes, tests, flags, narrowed nodes and implied terminators,
// and compares each tree, error position and expected set with the reference's.
func TestRandomContexts(t *testing.T) {
	t.Parallel()
	counts := map[string]int{}
	var seeds []uint64
	for i := range *grammarCount / grammarsPerDialect {
		seeds = append(seeds, *firstSeed+i)
	}
	const dialectsPerDriver = 12
	for some := range slices.Chunk(seeds, dialectsPerDriver) {
		compareContexts(t, some, counts)
	}
	t.Log(counts)
	// Tests and keywords can leave a grammar without the short sentences that recovery falls back on.
	if counts["recoveries without a tree"] > counts["recoveries"]/20 {
		t.Error("too many recoveries have no tree")
	}
	for _, kind := range []string{"trees", "errors", "contextual tokens", "implied terminators", "streams", "grammars that peek", "grammars that fork"} {
		if counts[kind] == 0 {
			t.Errorf("no %s", kind)
		}
	}
}

// drawContextGrammars returns the grammars of a dialect that have a parser, with those that peek or fork first.
func drawContextGrammars(t *testing.T, seeds []uint64, counts map[string]int) map[uint64][]*reference {
	m := newModule(t)
	drawn := map[string]*reference{}
	seedOf := map[*dialect]uint64{}
	for _, seed := range seeds {
		d := newDialect(seed)
		seedOf[d] = seed
		for i, count := uint64(0), 0; count < drawsPerDialect; i++ {
			const room = 1000
			if r := newReference(newContextGrammar(d, seed*room+i)); r.isWorthRunning() {
				drawn[r.name] = r
				m.addPackage(r.name, d.header()+r.source())
				count++
			}
		}
	}
	accepted := map[uint64][]*reference{}
	var conflicting []*reference
	for _, spec := range loadAll(t, m) {
		r := drawn[spec.Package.Name()]
		seed := seedOf[r.dialect]
		switch a := generator.PlainAutomaton(spec); {
		case a == nil:
			counts["grammars refused"]++
			r.checkRefusal(t, generator.Check(spec))
		case len(a.Conflicts) > 0 && r.lookahead != "any":
			counts["grammars with conflicts"]++
			conflicting = append(conflicting, r)
		case len(a.Forks) > 0:
			counts["grammars that fork"]++
			conflicting = append(conflicting, r)
			accepted[seed] = slices.Insert(accepted[seed], 0, r)
		case len(a.Peeks) > 0:
			counts["grammars that peek"]++
			accepted[seed] = slices.Insert(accepted[seed], 0, r)
		default:
			accepted[seed] = append(accepted[seed], r)
		}
	}
	checkTestsAddNoConflict(t, conflicting)
	return accepted
}

// isWorthRunning reports whether a grammar has a sentence, and no loop with a body that can be empty.
func (r *reference) isWorthRunning() bool {
	hasEmptyLoop := func(e *term) bool { return e.kind == termStar && r.canBeEmpty(e.args[0]) }
	return r.start.isViable && !r.hasTerm(hasEmptyLoop)
}

func (g *contextGrammar) hasTerm(fits func(*term) bool) bool {
	var holds func(*term) bool
	holds = func(e *term) bool { return fits(e) || slices.ContainsFunc(e.args, holds) }
	return slices.ContainsFunc(g.types, func(t *contextType) bool { return t.body != nil && holds(t.body) })
}

var fairRefusal = regexp.MustCompile(`can never finish|can consist of just itself|no input matches|could take one implied|cannot be streamed|its stream would never end`)

func (r *reference) checkRefusal(t *testing.T, diags tagparse.Diagnostics) {
	if !fairRefusal.MatchString(fmt.Sprint(diags)) {
		t.Errorf("refused: %v\n%s%s", diags, r.header(), r.source())
	}
}

// checkTestsAddNoConflict checks that some grammars have conflicts without their tests too. Flags can add one, so it passes over those.
func checkTestsAddNoConflict(t *testing.T, conflicting []*reference) {
	m := newModule(t)
	byName := map[string]*reference{}
	for _, r := range conflicting {
		if r.hasTerm((*term).isTest) && !r.hasTerm(func(e *term) bool { return e.settings != nil }) {
			byName[r.name] = r
			m.addPackage(r.name, r.header()+r.untested().source())
		}
	}
	if len(byName) == 0 {
		return
	}
	for _, spec := range loadAll(t, m) {
		if a := generator.PlainAutomaton(spec); a != nil && isDeterministic(a) {
			r := byName[spec.Package.Name()]
			t.Errorf("the tests add a conflict:\n%s%s", r.header(), r.source())
		}
	}
}

func isDeterministic(a *lrcore.Automaton) bool { return len(a.Conflicts) == 0 && len(a.Forks) == 0 }

// contextCase is an input, and the answers of the reference and of each function.
type contextCase struct {
	*reference
	input string
	want  judgement
	// asked holds the first few of its grammar's functions, and firstRequest the index of the request for the first.
	asked        []string
	firstRequest int
}

func (g *contextGrammar) functions() []string {
	start := g.types[0].name
	if g.isStreamed {
		return []string{"Parse" + start, "Recover" + start, "Stream" + g.types[1].name, "Resume" + g.types[1].name}
	}
	return []string{"Parse" + start, "Recover" + start}
}

// writeContextParsers puts some grammars of each dialect into a package, and returns those that have a parser.
func writeContextParsers(t *testing.T, m *module, accepted map[uint64][]*reference) (written []*reference) {
	byPackage := map[string][]*reference{}
	for seed, all := range accepted {
		// Several grammars in a package compile faster, but few leave out more of the runtime.
		size := []int{mostPerDialect, mostPerDialect, mostPerDialect, 2}[seed/2%4]
		pkg, source := fmt.Sprint("p", seed), all[0].header()
		if seed%4 == 1 || seed%8 == 2 {
			pkg += "OnTables"
		}
		byPackage[pkg] = all[:min(size, len(all))]
		for _, r := range byPackage[pkg] {
			source += r.source()
		}
		m.addPackage(pkg, source)
	}
	for _, spec := range loadAll(t, m) {
		pkg := spec.Package.Name()
		a, write := generator.Forks(spec)
		if a == nil {
			// A type that no sentence has may show only where some other type has a long test.
			byPackage[pkg][0].checkRefusal(t, generator.Check(spec))
			continue
		}
		m.write(pkg+"/lrtag_gen.go", string(write(*allOnTables || strings.HasSuffix(pkg, "OnTables"))))
		for _, r := range byPackage[pkg] {
			written = append(written, r)
			for _, function := range r.functions() {
				m.parsers[function] = pkg + "." + function
			}
		}
	}
	return written
}

func compareContexts(t *testing.T, seeds []uint64, counts map[string]int) {
	m := newModule(t)
	var cases []contextCase
	var requests []request
	for _, r := range writeContextParsers(t, m, drawContextGrammars(t, seeds, counts)) {
		counts["grammars run"]++
		random := rand.New(rand.NewPCG(r.seed, 3))
		for _, c := range r.drawCases(random) {
			c.asked, c.firstRequest = c.drawFunctions(random), len(requests)
			cases = append(cases, c)
			for _, function := range c.asked {
				requests = append(requests, request{function, []byte(c.input)})
			}
		}
	}
	responses := m.run(requests)
	hasFailed := map[*reference]bool{}
	for _, c := range cases {
		got := responses[c.firstRequest:][:len(c.asked)]
		c.count(counts)
		if len(got) > 1 {
			counts["recoveries"]++
			if got[1].Tree == "" {
				counts["recoveries without a tree"]++
			}
		}
		if fault := c.fault(got); fault != "" && !hasFailed[c.reference] {
			hasFailed[c.reference] = true
			t.Errorf("on %q: %s\n got %+v\nwant %+v\n%s%s", c.input, fault, got, c.want, c.header(), c.source())
		}
	}
}

// drawFunctions gives only some inputs to recovery and to streams, which take far longer than a parse. Most inputs are errors at their end.
func (c contextCase) drawFunctions(random *rand.Rand) []string {
	odds := 16
	if c.want.trees != nil || c.want.offset < len(c.input)-2 {
		odds = 2
	}
	switch all := c.functions(); {
	case random.IntN(odds) > 0:
		return all[:1]
	case random.IntN(2) > 0:
		return all[:2]
	default:
		return all
	}
}

// drawCases extends inputs by each gap and each character. It keeps a few of each length that have no error yet.
func (r *reference) drawCases(random *rand.Rand) (cases []contextCase) {
	const longest, kept = 7, 3
	gaps := []string{"", " ", "\n", "#", "#\n#", "# "}
	characters := []string{"", "a", "b", "r", "x", "-", ";"}
	isKnown := map[string]bool{}
	add := func(input string) judgement {
		want := r.judge(input)
		if !isKnown[input] {
			isKnown[input] = true
			cases = append(cases, contextCase{reference: r, input: input, want: want})
		}
		return want
	}
	pick := func(texts []string) string { return texts[random.IntN(len(texts))] }
	prefixes := []string{""}
	for range longest {
		var alive []string
		for _, prefix := range prefixes {
			for _, gap := range gaps {
				for _, c := range characters {
					input := prefix + gap + c
					// A - may yet become the start of a longer token.
					if want := add(input); c != "" && (want.trees != nil || want.offset == len(input) || c == "-" && gap == "" && want.offset == len(input)-1) {
						alive = append(alive, input)
					}
				}
			}
		}
		random.Shuffle(len(alive), func(i, j int) { alive[i], alive[j] = alive[j], alive[i] })
		prefixes = alive[:min(kept, len(alive))]
		// Recovery needs tokens after an error.
		for _, input := range alive[:min(4*kept, len(alive))] {
			at := random.IntN(len(input))
			add(input[:at] + pick(gaps) + pick(characters) + input[at+random.IntN(2):] + pick(gaps) + pick(alive))
		}
	}
	return cases
}

func (c contextCase) isReadAsStream() bool { return len(c.asked) > 2 }

func (c contextCase) count(counts map[string]int) {
	switch {
	case c.want.isOpen:
		counts["inputs left open"]++
	case c.want.trees == nil:
		counts["errors"]++
	default:
		counts["trees"]++
		counts["contextual tokens"] += c.want.contextual
		counts["implied terminators"] += c.want.implied
	}
	if c.isReadAsStream() {
		counts["streams"]++
	}
}

// fault says what is wrong with the answers of the functions, or returns "".
func (c contextCase) fault(got []response) string {
	plain, recovered := got[0], got[min(1, len(got)-1)]
	firstError, _, _ := strings.Cut(recovered.Error, "\n")
	switch {
	case !c.want.isOpen && !c.agrees(plain):
		return "the reference differs"
	case firstError != plain.Error || plain.Error == "" && recovered.Tree != plain.Tree:
		return "recovery differs"
	case c.lacksMandatoryField(recovered.Tree):
		return "recovery leaves a mandatory field nil"
	case c.isReadAsStream() && !isSameStream(plain, got[2]):
		return "the stream differs"
	case c.isReadAsStream() && (got[3].Error != "" || !strings.HasPrefix(got[3].Tree, strings.TrimSuffix(got[2].Tree, "]"))):
		return "the stream that recovers differs"
	}
	return ""
}

func isAmbiguity(r response) bool { return strings.Contains(r.Error, "ambiguous input") }

func (c contextCase) agrees(got response) bool {
	switch trees := c.want.trees; {
	case len(trees) > 1 && isAmbiguity(got):
		return true
	case len(trees) > 1 && c.lookahead == "any" && c.hasTerm(func(e *term) bool { return e.kind == termGap }):
		return got.Error == "" // A way that asks for the gap wins over one that does not care.
	case trees != nil:
		return got.Error == "" && !slices.ContainsFunc(trees, func(tree string) bool { return tree != got.Tree })
	}
	isWithin := func(some, all []string) bool {
		return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
	}
	return got.Error != "" && got.Offset == c.want.offset && isWithin(c.want.surely, got.Expected) && isWithin(got.Expected, c.want.possibly)
}

// lacksMandatoryField counts in the dump of a tree, where the name of a field tells its struct.
func (g *contextGrammar) lacksMandatoryField(tree string) bool {
	for _, t := range g.types {
		for _, f := range t.fields {
			if f.isMandatory && strings.Count(tree, t.name+"{") != strings.Count(tree, f.name+":") {
				return true
			}
		}
	}
	return false
}

// isSameStream reports whether a stream has yielded the items of a list, or else an error at the same place.
func isSameStream(list, stream response) bool {
	if list.Error != "" {
		place, _, _ := strings.Cut(list.Error, " ")
		return stream.Error == "" && (strings.Contains(stream.Tree, `"`+place) || isAmbiguity(list) || strings.Contains(stream.Tree, "ambiguous input"))
	}
	_, items, _ := strings.Cut(strings.TrimSuffix(list.Tree, "}"), ":")
	return stream.Error == "" && items == stream.Tree
}
