package generator_test

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

var exampleInput = regexp.MustCompile("(ambiguous:|as in) (?:`([^`]*)`|\"\")")

// TestConflictExamples checks the inputs that the messages for random grammars quote against brute force.
func TestConflictExamples(t *testing.T) {
	t.Parallel()
	const longest = 5
	m := newModule(t)
	drawn := map[string]*canonical{}
	for seed := *firstSeed; uint64(len(drawn)) < *grammarCount/3; seed++ {
		if c := newCanonical(randomGrammar(seed, grammarStyle{class: true, precedence: seed%2 == 0})); c.isSound() && !c.isLR1() {
			drawn[c.name] = c
			m.addPackage(c.name, "//lrtag:lookahead 1\n//lrtag:token Ident `[a-z]+`\n//lrtag:skip Space ` +`\n\n"+c.source())
		}
	}
	specs, _ := tagparse.Load(tagparse.Config{Dir: m.dir}, "./...")
	checked := map[string]int{}
	for _, spec := range specs {
		c, diags := drawn[spec.Package.Name()], generator.Check(spec)
		if !reflect.DeepEqual(diags, generator.Check(spec)) {
			t.Errorf("a second run differs\n%s", c.source())
		}
		var sentences map[string][]*derivation
		for _, d := range diags {
			for _, match := range exampleInput.FindAllStringSubmatch(d.Message, -1) {
				tokens := ""
				for word := range strings.FieldsSeq(match[2]) {
					if len(word) > 1 || !slices.ContainsFunc(spec.Types, func(t *tagparse.Type) bool {
						return !t.IsInterface() && strings.Contains(t.Body.String(), "'"+word+"'")
					}) {
						word = "I"
					}
					tokens += word
				}
				if len(tokens) > longest {
					continue
				}
				if sentences == nil {
					sentences = newLanguage(c.grammar, longest).sentences[c.structs[0]]
				}
				if checked[match[1]]++; len(sentences[tokens]) < map[string]int{"ambiguous:": 2, "as in": 1}[match[1]] {
					t.Errorf("%s has %d trees\n%v\n%s", tokens, len(sentences[tokens]), d, c.source())
				}
			}
		}
	}
	if t.Log(checked); checked["ambiguous:"] < 20 || checked["as in"] < 2 {
		t.Error("too few examples to show anything")
	}
}
