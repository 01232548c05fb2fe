package generator_test

import (
	"flag"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/generator/report"
	"github.com/lrtag/lrtag/lrcore"
)

var oddTagCount = flag.Int("oddtags", 30, "the number of grammars for TestOddTags")

// oddTags draws tags with tests, flags and narrowed nodes, with no regard for sense.
type oddTags struct{ *rand.Rand }

func (o oddTags) pick(options ...string) string { return options[o.IntN(len(options))] }

func (o oddTags) token() string {
	return o.pick("Name", "Name", "Name:any", "Word", "Path", "'if'", "'x'", "'['", "'/'", "'-'", "';'")
}

func (o oddTags) test() string {
	condition := o.pick("Space", "Space", "LineEnd", "Space | Note", "+F", "-F", o.token(), o.token()+" "+o.token(), o.token()+" (?! LineEnd)")
	return o.pick("(?= ", "(?! ") + condition + ")"
}

// tag returns some terms around one that captures. Now and then it has a word that does not belong.
func (o oddTags) tag(capture string) string {
	terms := []string{capture}
	for range o.IntN(3) {
		terms = slices.Insert(terms, o.IntN(len(terms)+1), o.pick(o.token(), o.test(), o.test()))
	}
	if o.IntN(40) == 0 {
		terms = slices.Insert(terms, o.IntN(len(terms)+1), o.pick(":", ":any", ":+", "=", "+F", ":S.", ":F=", ":F=Nodes", "(?=", "LineEnd", "~(?= Space)", "(?= @@:A)", "@(?! Space)"))
	}
	return "(" + strings.Join(terms, " ") + ")" + o.pick("", "", "?")
}

func (o oddTags) grammar() string {
	source := "//lrtag:token Name `[a-z]+`\n//lrtag:token Word `[a-z]+[0-9]" + o.pick("", "*") + "`\n//lrtag:token Path `/[a-z /]*/`\n" +
		"//lrtag:skip Space `\\s+`\n//lrtag:skip Note `#[^#]*#`\n"
	for _, directive := range []string{
		"contextual " + o.pick("Path", "Name Word", "Name Word Path"), `terminator ";" implied` + o.pick("", ` before "["`), `reserved "if"`, "lookahead any", "walk",
	} {
		if o.IntN(2) == 0 {
			source += "//lrtag:" + directive + "\n"
		}
	}
	source += fmt.Sprintf("\n//lrtag:union Any *A *B\ntype Any any\n\n//lrtag:start\ntype S struct {\nItems []Any `parser:\"%s* %s\"`\n}\n", o.pick("@@", "@@:+F"), o.pick("", "", o.test()))
	for _, name := range []string{"A", "B"} {
		source += fmt.Sprintf("type %s struct {\nText string `parser:\"%s %s\"`\nNodes []Any `parser:\"%s? %s\"`\n}\n",
			name, o.token(), o.tag("@"+o.token()), o.tag(o.pick("@@", "@@:A", "@@:B:+F", "@@:-F", "@@:F=Text")), o.pick("';'", "';'", "']'", ""))
	}
	return source
}

// TestOddTags checks that no such grammar makes the tool panic, and that the parser of each sound one accepts its samples.
func TestOddTags(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	sources := map[string]string{}
	for seed := range *oddTagCount {
		name := fmt.Sprint("tags", seed)
		sources[name] = oddTags{rand.New(rand.NewPCG(uint64(seed), 0))}.grammar()
		m.addPackage(name, sources[name])
	}
	said := m.generate()
	var requests []request
	for _, name := range slices.Sorted(maps.Keys(m.specs)) {
		if r, _ := report.FromSpec(m.specs[name], lrcore.Minimal); r != nil {
			for _, format := range report.Formats() {
				if err := r.Write(io.Discard, format); err != nil {
					t.Errorf("%s as %s: %v\n%s", name, format.Name, err, sources[name])
				}
			}
		}
		if said[name].Failed() {
			continue
		}
		sentences, _ := generator.Sample(m.specs[name], 30, 1)
		for _, sentence := range sentences {
			m.parsers[name] = name + ".ParseS"
			requests = append(requests, request{name, []byte(sentence)})
		}
	}
	if len(m.parsers) < *oddTagCount/10 {
		t.Fatalf("only %d grammars have samples", len(m.parsers))
	}
	t.Logf("%d samples of %d grammars", len(requests), len(m.parsers))
	isReported := map[string]bool{}
	for i, r := range m.run(requests) {
		if name := requests[i].Parser; r.Error != "" && !isReported[name] {
			isReported[name] = true
			t.Errorf("%s rejects the sample %q: %s\n%s", name, requests[i].Input, r.Error, sources[name])
		}
	}
}
