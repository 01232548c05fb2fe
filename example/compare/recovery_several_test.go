package compare

import (
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"

	"github.com/lrtag/lrtag/example/graphql"
	"github.com/lrtag/lrtag/example/lua"
)

var (
	severalCount = flag.Int("several.files", 100, "how many files of each language get three faults")
	severalSeed  = flag.Uint64("several.seed", 1, "the seed of those files and faults")
)

const (
	faultsInFile = 3
	// faultDistance is the fewest tokens from one fault to the next: some lines, and more than one repair can span.
	faultDistance = 50
	// fewestTokens leaves room for a third fault wherever the first two are.
	fewestTokens = 2 * faultsInFile * faultDistance
)

// recoveryLanguage is a source of files to damage, and two parsers for them.
type recoveryLanguage struct {
	draw  func(*rand.Rand) string
	spans func(src string) [][2]int
	// isValid asks a parser that is not ours.
	isValid func(src string) bool
	recover func(src string) (nodes, errs int)
}

func goRecovery(t *testing.T) recoveryLanguage {
	paths := goPaths(t)
	return recoveryLanguage{
		draw: func(random *rand.Rand) string {
			content, err := os.ReadFile(paths[random.IntN(len(paths))])
			if err != nil {
				t.Fatal(err)
			}
			return string(content)
		},
		spans:   goSpans,
		isValid: func(src string) bool { return standardGo(src)() == nil },
		recover: recoverByLrtag,
	}
}

func luaRecovery(t *testing.T) recoveryLanguage {
	scripts := luaScripts(t)
	return recoveryLanguage{
		draw: func(random *rand.Rand) string { return scripts[random.IntN(len(scripts))].src },
		spans: func(src string) (spans [][2]int) {
			end := 0
			for _, spaced := range luaTokens(src) {
				end += len(spaced)
				if text := strings.TrimSpace(spaced); text != "" && !strings.HasPrefix(text, "--") {
					spans = append(spans, [2]int{end - len(text), end})
				}
			}
			return spans
		},
		isValid: func(src string) bool { return luaByGopher(src)() == nil },
		recover: func(src string) (nodes, errs int) {
			return countRecovered((&lua.Parser{MaxErrors: 100}).ParseChunk("", src))
		},
	}
}

// graphqlRecovery joins schemas or queries, since few are long enough alone. It parses them as a
// Document, which may hold both, so that a repair can mistake the one for the other.
func graphqlRecovery(t *testing.T) recoveryLanguage {
	var schemas, queries []string
	for _, file := range graphqlFiles(t) {
		switch {
		case file.isReprint():
		case isGraphQLSchema(file.src):
			schemas = append(schemas, file.src)
		case isGraphQLQuery(file.src):
			queries = append(queries, file.src)
		}
	}
	return recoveryLanguage{
		draw: func(random *rand.Rand) (src string) {
			files := [][]string{schemas, queries}[random.IntN(2)]
			for len(graphqlSpans(src)) < fewestTokens {
				src += files[random.IntN(len(files))] + "\n"
			}
			return src
		},
		spans:   graphqlSpans,
		isValid: func(src string) bool { return isGraphQLSchema(src) || isGraphQLQuery(src) },
		recover: func(src string) (nodes, errs int) {
			return countRecovered((&graphql.Parser{MaxErrors: 100}).ParseDocument("", src))
		},
	}
}

func isGraphQLSchema(src string) bool {
	_, err := parser.ParseSchema(&ast.Source{Input: src})
	return err == nil
}

func isGraphQLQuery(src string) bool {
	_, err := parser.ParseQuery(&ast.Source{Input: src})
	return err == nil
}

func graphqlSpans(src string) (spans [][2]int) {
	for _, span := range graphqlTokens(src) {
		if src[span[0]] != '#' {
			spans = append(spans, [2]int(span))
		}
	}
	return spans
}

// validFile returns a file that is long enough and that both parsers accept.
func (l recoveryLanguage) validFile(random *rand.Rand) (src string, spans [][2]int) {
	for {
		src = l.draw(random)
		spans = l.spans(src)
		if _, errs := l.recover(src); errs == 0 && len(spans) >= fewestTokens && l.isValid(src) {
			return src, spans
		}
	}
}

// withFaults returns src with far-apart faults, for each of which alone both parsers reject it.
func (l recoveryLanguage) withFaults(src string, spans [][2]int, random *rand.Rand) string {
	var faults []fault
	for len(faults) < faultsInFile {
		f := randomFault(src, spans, random)
		isNear := func(other fault) bool { return max(f.index-other.index, other.index-f.index) < faultDistance }
		if slices.ContainsFunc(faults, isNear) || l.isValid(f.apply(src)) {
			continue
		}
		if _, errs := l.recover(f.apply(src)); errs > 0 {
			faults = append(faults, f)
		}
	}
	// Working backwards keeps the spans of the earlier faults true.
	slices.SortFunc(faults, func(a, b fault) int { return b.index - a.index })
	for _, f := range faults {
		src = f.apply(src)
	}
	return src
}

func TestSeveralFaults(t *testing.T) {
	for _, language := range []struct {
		name string
		load func(*testing.T) recoveryLanguage
	}{{"Go", goRecovery}, {"Lua", luaRecovery}, {"GraphQL", graphqlRecovery}} {
		t.Run(language.name, func(t *testing.T) {
			l := language.load(t)
			random := rand.New(rand.NewPCG(*severalSeed, 0))
			var fewer, more, lost, good int
			for range *severalCount {
				src, spans := l.validFile(random)
				clean, _ := l.recover(src)
				nodes, errs := l.recover(l.withFaults(src, spans, random))
				switch {
				case errs < faultsInFile:
					fewer++
				case errs > faultsInFile:
					more++
				case 10*nodes < 9*clean:
					lost++
				default:
					good++
				}
			}
			percent := 100 * float64(good) / float64(*severalCount)
			t.Logf("%.1f%% of %d files give three errors and keep 90%% of their nodes; %d give fewer, %d give more, %d only lose nodes",
				percent, *severalCount, fewer, more, lost)
			if percent < 95 {
				t.Error("that is less than 95%")
			}
		})
	}
}

// A "{" in place of the first "type" would make a query of all these lines, and hide their faults.
func TestFaultyTypesStayTypes(t *testing.T) {
	for _, line := range []string{"type A { x }", "type A { x: }", "type A { x Int }", "type A { x: Int y }", "type A { : Int }", "type { x: Int }"} {
		for _, count := range []int{2, 3, 90} {
			const valid = "type Z { z: Int! }\n"
			doc, err := (&graphql.Parser{MaxErrors: 100}).ParseDocument("", strings.Repeat(line+"\n", count)+valid)
			types := 0
			for _, definition := range doc.Definitions {
				if _, ok := definition.(*graphql.ObjectDefinition); ok {
					types++
				}
			}
			if _, errs := countRecovered(doc, err); errs != count || types != count+1 {
				t.Errorf("%d lines of %q: %d errors and %d types", count, line, errs, types)
			}
		}
	}
}
