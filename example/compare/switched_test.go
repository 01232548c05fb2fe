package compare

import (
	"flag"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2"

	"github.com/lrtag/lrtag/example/compare/switched/grammar"
	"github.com/lrtag/lrtag/example/compare/switched/hcl"
	"github.com/lrtag/lrtag/example/compare/switched/ini"
	"github.com/lrtag/lrtag/example/compare/switched/interpolation"
	"github.com/lrtag/lrtag/example/compare/switched/levels"
	"github.com/lrtag/lrtag/example/compare/switched/microc"
	"github.com/lrtag/lrtag/example/compare/switched/protobuf"
	"github.com/lrtag/lrtag/example/compare/switched/shell"
	"github.com/lrtag/lrtag/example/compare/switched/sql"
	"github.com/lrtag/lrtag/example/compare/switched/thrift"
	"github.com/lrtag/lrtag/example/compare/switched/toml"
	"github.com/lrtag/lrtag/example/compare/switched/unions"
)

var switchedMutations = flag.Int("switched.mutations", 1000, "how many mutated samples each migrated parser gets")

// switchedParser is one set of structs, with participle's parser and the one that migrate led to.
type switchedParser struct {
	name     string
	old, new func(src string) (tree any, err error)
	// A sample is made longer by joining copies of it with this.
	joint string
}

func switched[Tree any](name, joint string, old *participle.Parser[Tree], parse func(filename, src string) (*Tree, error)) switchedParser {
	return switchedParser{name, func(src string) (any, error) { return old.ParseString("in", src) }, func(src string) (any, error) { return parse("in", src) }, joint}
}

func switchedParsers() []switchedParser {
	return []switchedParser{
		switched("grammar", "\n", grammar.Old, grammar.ParseGrammar),
		switched("hcl", "\n", hcl.Old, hcl.ParseConfig),
		switched("ini", "\n", ini.Old, ini.ParseFile),
		switched("interpolation", "\n", interpolation.Old, interpolation.ParseLines),
		switched("levels", ";", levels.Old, levels.ParseFormulas),
		switched("microc", "\n", microc.Old, microc.ParseProgram),
		switched("protobuf", "\n", protobuf.Old, protobuf.ParseFile),
		switched("shell", "", shell.Old, shell.ParseScript),
		switched("sql", "", sql.Old, sql.ParseSelect),
		switched("thrift", "\n", thrift.Old, thrift.ParseDocument),
		switched("toml", "\n", toml.Old, toml.ParseFile),
		switched("unions", "\n", unions.Parser, unions.LRParseDrawing),
	}
}

func (p switchedParser) sample(tb testing.TB) string {
	return string(readFile(tb, filepath.Join("switched", p.name, "testdata", "sample.txt")))
}

// compare reports which parsers accept src, and fails if participle's tree is not lrtag's.
func (p switchedParser) compare(t *testing.T, src string) (oldAccepts, newAccepts bool) {
	want, oldErr := p.old(src)
	got, newErr := p.new(src)
	if oldErr == nil && (newErr != nil || !reflect.DeepEqual(got, want)) {
		t.Fatalf("%s: the trees differ, or %v, on\n%s", p.name, newErr, src)
	}
	return oldErr == nil, newErr == nil
}

var switchedToken = regexp.MustCompile(`\s*(\w+(\.\d+)?|"[\w ./]*"|\S)`)

func TestSwitched(t *testing.T) {
	t.Parallel()
	for _, p := range switchedParsers() {
		sample := p.sample(t)
		if accepted, _ := p.compare(t, sample); !accepted {
			t.Fatalf("%s: participle rejects the sample", p.name)
		}
		tokens := switchedToken.FindAllString(sample, -1)
		random := rand.New(rand.NewPCG(8, 8))
		both, onlyNew := 0, 0
		for i := range *switchedMutations {
			mutated, at, other := slices.Clone(tokens), random.IntN(len(tokens)), " "+tokens[random.IntN(len(tokens))]+" "
			switch i % 4 {
			case 0:
				mutated = slices.Delete(mutated, at, min(len(tokens), at+1+random.IntN(3)))
			case 1:
				mutated[at] += other
			default:
				mutated[at] = other
			}
			if oldAccepts, newAccepts := p.compare(t, strings.Join(mutated, "")+"\n"); oldAccepts {
				both++
			} else if newAccepts {
				onlyNew++
			}
		}
		if t.Logf("%s: both accept %d mutations, and lrtag alone %d", p.name, both, onlyNew); 20*both < *switchedMutations {
			t.Errorf("%s: too few mutations are valid", p.name)
		}
	}
}

func TestSwitchedSecondParser(t *testing.T) {
	if accepted, _ := switched("shell", "", shell.OldCommand, shell.ParseCommand).compare(t, `A=1 run "it" > log`); !accepted {
		t.Error("participle rejects the command")
	}
}

func BenchmarkSwitched(b *testing.B) {
	for _, p := range switchedParsers() {
		text := func(tb testing.TB) string {
			if p.name == "sql" { // Its input is one statement.
				return p.sample(tb)
			}
			return strings.Join(slices.Repeat([]string{p.sample(tb)}, 20), p.joint)
		}
		benchmarkParsers(b, []input{{p.name, text}}, []contender{
			{"lrtag", func(src string) func() error { return parsing(p.new, src) }},
			{"participle", func(src string) func() error { return parsing(p.old, src) }},
		})
	}
}
