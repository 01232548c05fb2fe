package generator_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// TestRandomLexicons checks, for random ways to scan one language, that
//
//   - each sentence gives the tree that it was made from, whatever its free text holds;
//   - CRLF and CR give the tree, or the place of the error, that LF gives;
//   - a stream gives the items of the whole input, wherever its reads end.
func TestRandomLexicons(t *testing.T) {
	t.Parallel()
	const grammarsPerLexicon, sentences = 20, 60
	m := newModule(t)
	var inputs []lexiconInput
	var requests []request
	for i := range *grammarCount / grammarsPerLexicon {
		name, l := fmt.Sprint("l", *firstSeed+i), randomLexicon(*firstSeed+i)
		if i%3 == 1 {
			name += "OnTables"
		}
		m.addPackage(name, l.source())
		parse, stream := name+".ParseS", name+".StreamT"
		m.parsers[parse], m.parsers[stream] = parse, stream
		for range sentences {
			valid := l.statements("")
			for _, s := range []sentence{valid, {text: l.damaged(valid.text)}, {text: l.damaged(valid.text)}} {
				inputs = append(inputs, lexiconInput{l, s})
				for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
					text := []byte(strings.ReplaceAll(s.text, "\n", lineEnd))
					requests = append(requests, request{parse, text}, request{stream, text})
				}
			}
		}
	}
	m.mustGenerate()
	responses := m.run(requests)
	failed := map[*lexicon]bool{}
	for i, input := range inputs {
		if fault := input.check(responses[6*i : 6*i+6]); fault != "" && !failed[input.lexicon] {
			failed[input.lexicon] = true
			t.Errorf("%s on %q: %s\n%s", requests[6*i].Parser, input.text, fault, strings.Join(input.directives, "; "))
		}
	}
}

type lexiconInput struct {
	*lexicon
	sentence
}

var (
	placesAndComments = regexp.MustCompile(`(Pos|EndPos):Place\{[^}]*\} | (Doc|Note):\[[^]]*\]|(Doc|Note):\[[^]]*\] `)
	errorPlace        = regexp.MustCompile(`^\d+:\d+`)
	streamError       = regexp.MustCompile(`[[ ]"(\d+:\d+): .*"\]$`)
	// A token that spans lines keeps its line ends as they are.
	asLF = strings.NewReplacer(`\r\n`, `\n`, `\r`, `\n`, `\\`, `\\`)
)

// check takes the responses of the parser and of the stream for LF, CRLF and CR, and returns the first fault.
func (in lexiconInput) check(responses []response) string {
	lf := responses[0]
	if got, want := placesAndComments.ReplaceAllString(lf.Tree, ""), "S{Items:"+in.tree+"}"; in.tree != "" && got != want {
		return fmt.Sprintf("\n got %s %s\nwant %s", got, lf.Error, want)
	}
	for i, name := range []string{"LF", "CRLF", "CR"} {
		whole, stream := responses[2*i], responses[2*i+1]
		isSame := asLF.Replace(whole.Tree) == asLF.Replace(lf.Tree) && errorPlace.FindString(whole.Error) == errorPlace.FindString(lf.Error)
		if !isSame && !(name == "CR" && in.namesCR) {
			return fmt.Sprintf("%s gives\n%+v, but LF\n%+v", name, whole, lf)
		}
		if !streamAgrees(whole, stream) {
			return fmt.Sprintf("with %s the stream gives\n%+v, but the parser\n%+v", name, stream, whole)
		}
	}
	return ""
}

func streamAgrees(whole, stream response) bool {
	switch failure := streamError.FindStringSubmatch(stream.Tree); {
	case stream.Error != "":
		return false
	case whole.Error != "":
		return failure != nil && failure[1] == errorPlace.FindString(whole.Error)
	}
	return strings.Replace("S{Items:"+stream.Tree+"}", "Items:}", "}", 1) == whole.Tree || stream.Tree == "" && whole.Tree == ""
}
