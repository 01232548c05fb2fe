package generator_test

import (
	"maps"
	"slices"
	"strings"
)

// language lists, by brute force, every short sentence of a grammar with its
// derivations, and every short prefix of a sentence of any length.
type language struct {
	*grammar
	longest   int
	sentences map[*structType]map[string][]*derivation
	prefixes  map[*structType]map[string]bool
}

// matches holds the ways in which an expression matches each string.
type matches map[string][][]derivationStep

// mostDerivations keeps ambiguity in bounds. Two are enough to show it.
const mostDerivations = 3

func newLanguage(g *grammar, longest int) *language {
	l := &language{g, longest, map[*structType]map[string][]*derivation{}, map[*structType]map[string]bool{}}
	for size := -1; size != l.size(); {
		size = l.size()
		for _, s := range g.structs {
			found := map[string][]*derivation{}
			whole, prefixes := l.match(s.body)
			for text, ways := range whole {
				for _, steps := range ways {
					found[text] = append(found[text], &derivation{s, steps})
				}
			}
			l.sentences[s], l.prefixes[s] = found, prefixes
		}
	}
	return l
}

func (l *language) size() (n int) {
	for s, sentences := range l.sentences {
		n += len(l.prefixes[s])
		for _, derivations := range sentences {
			n += len(derivations)
		}
	}
	return n
}

func (m matches) add(text string, ways ...[]derivationStep) {
	m[text] = append(m[text], ways[:min(len(ways), mostDerivations-len(m[text]))]...)
}

// match takes every type to be productive, as those of an accepted grammar are.
func (l *language) match(n *node) (matches, map[string]bool) {
	whole, prefixes := matches{}, map[string]bool{"": true}
	switch n.op {
	case 't':
		whole.add(string(n.token), []derivationStep{{leaf: n}})
		prefixes[string(n.token)] = true
	case 'n':
		for _, s := range l.members(n.target) {
			maps.Copy(prefixes, l.prefixes[s])
			for text, derivations := range l.sentences[s] {
				for _, d := range derivations {
					whole.add(text, []derivationStep{{n, d}})
				}
			}
		}
	case ' ':
		whole.add("", nil)
		for _, arg := range n.args {
			next, nextPrefixes := l.match(arg)
			whole = l.concat(whole, next, prefixes, nextPrefixes)
		}
	case '|', '?':
		for _, arg := range n.args {
			option, optionPrefixes := l.match(arg)
			maps.Copy(prefixes, optionPrefixes)
			for text, ways := range option {
				whole.add(text, ways...)
			}
		}
	default:
		body, bodyPrefixes := l.match(n.args[0])
		for round := (matches{"": {nil}}); len(round) > 0; {
			round = l.concat(round, body, prefixes, bodyPrefixes)
			for text, ways := range round {
				whole.add(text, ways...)
			}
		}
	}
	if n.op == '?' || n.op == '*' {
		whole.add("", nil)
	}
	return whole, prefixes
}

// concat returns first followed by second, and adds first followed by each prefix of second to prefixes.
func (l *language) concat(first, second matches, prefixes, secondPrefixes map[string]bool) matches {
	both := matches{}
	for x, xWays := range first {
		for y := range secondPrefixes {
			if len(x+y) > l.longest {
				continue
			}
			prefixes[x+y] = true
			for _, a := range xWays {
				for _, b := range second[y] {
					both.add(x+y, slices.Concat(a, b))
				}
			}
		}
	}
	return both
}

// verdict is what a reference makes of an input: its trees, or the index of the
// first bad word with the tokens that could have stood there.
type verdict struct {
	trees []string
	// derivations counts the ways to those trees, up to mostDerivations, and tokens is the input as it is read.
	derivations int
	tokens      string
	bad         int
	expected    string
}

// readings returns the tokens that a word can be, itself first.
func readings(word byte) string { return strings.TrimPrefix(string(word)+"I", "x") }

func (l *language) judge(words string) verdict {
	start := l.structs[0]
	tokens := ""
	for i := range len(words) {
		options := readings(words[i])
		at := strings.IndexFunc(options, func(t rune) bool { return l.prefixes[start][tokens+string(t)] })
		if at < 0 {
			break
		}
		tokens += options[at : at+1]
	}
	v := verdict{bad: len(tokens), tokens: tokens}
	if len(tokens) == len(words) {
		for _, d := range l.sentences[start][tokens] {
			v.trees = append(v.trees, d.dump(words, new(int)))
		}
	}
	for _, t := range alphabet {
		if l.prefixes[start][tokens+string(t)] {
			v.expected += string(t)
		}
	}
	if l.sentences[start][tokens] != nil {
		v.expected += "$"
	}
	v.derivations = len(v.trees)
	v.trees = slices.Compact(v.trees)
	return v
}
