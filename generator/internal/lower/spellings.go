package lower

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Spellings is a trie of the spellings of some constants, over the terminals that the scanner yields. Its first node is the root.
//
// Constants add nothing to the automaton. The parser keeps the kinds of the tokens that such a
// field captures, and the builder finds the constant here.
type Spellings []SpellingNode

// SpellingNode stands for some tokens that start a spelling.
type SpellingNode struct {
	// Constants are those that just these tokens spell. Only ignorecase can make them several.
	Constants []*tagparse.Constant
	// Next holds, by terminal, the node for one more token, or 0 if no spelling goes on so.
	Next []int
}

// unfinishedSpelling is what is left of a spelling after some tokens.
type unfinishedSpelling struct {
	constant *tagparse.Constant
	rest     []tagparse.Word
}

// SpellingsOf returns the trie for some constants. Terminals with the same text lead to the same node.
func (s *Scanner) SpellingsOf(constants []*tagparse.Constant) Spellings {
	var all []unfinishedSpelling
	for _, c := range constants {
		for _, spelling := range c.Spellings {
			all = append(all, unfinishedSpelling{c, spelling})
		}
	}
	var trie Spellings
	for nodes := [][]unfinishedSpelling{all}; len(trie) < len(nodes); {
		open := nodes[len(trie)]
		node := SpellingNode{Next: make([]int, len(s.Tokens))}
		for _, u := range open {
			if len(u.rest) == 0 && !slices.Contains(node.Constants, u.constant) {
				node.Constants = append(node.Constants, u.constant)
			}
		}
		children := map[string]int{} // By the indexes of their spellings in open.
		for t, token := range s.Tokens {
			var indexes []int
			var advanced []unfinishedSpelling
			for i, u := range open {
				if len(u.rest) > 0 && token.spells(u.rest[0].Text) {
					indexes = append(indexes, i)
					advanced = append(advanced, unfinishedSpelling{u.constant, u.rest[1:]})
				}
			}
			if advanced == nil {
				continue
			}
			key := fmt.Sprint(indexes)
			if children[key] == 0 {
				children[key] = len(nodes)
				nodes = append(nodes, advanced)
			}
			node.Next[t] = children[key]
		}
		trie = append(trie, node)
	}
	return trie
}

// spells reports whether the scanner yields t for a word of a spelling.
func (t Token) spells(word string) bool {
	return t.Text != "" && !t.Shadow && (t.HasText(word) || t.foldsCase && support.Fold(t.Text) == support.Fold(word))
}

// gatherSpellings makes keywords of the words that spell constants, in the classes that are
// captured into those. The scanner then tells them apart, and they still stand for their class.
func (v *vocabulary) gatherSpellings(types []*tagparse.Type) {
	for _, t := range types {
		for _, f := range t.Fields {
			if f.Constants == nil {
				continue
			}
			captured := capturedBy(f)
			for _, class := range v.classes {
				takesClass := slices.ContainsFunc(captured, func(e *tagparse.Expr) bool {
					return e.Op == tagparse.OpNot || e.Text == "" && e.Class == class.Name
				})
				if takesClass {
					v.addSpellings(class, f.Constants)
				}
			}
		}
	}
}

func (v *vocabulary) addSpellings(class *Class, constants []*tagparse.Constant) {
	for _, c := range constants {
		for _, word := range slices.Concat(c.Spellings...) {
			if !v.scansWhole(class, word.Text) {
				continue
			}
			lit := v.addLiteral(word.Text, word.Pos)
			if !slices.Contains(lit.classes, class) {
				lit.classes = append(lit.classes, class)
				lit.onlySpelledIn = append(lit.onlySpelledIn, class)
				class.SpellsConstants = true
			}
		}
	}
}

// scansWhole reports whether some mode scans a text as one token of a class.
func (v *vocabulary) scansWhole(class *Class, text string) bool {
	for mode := range v.lexicon.Modes {
		rules := append(v.wholeMatches(mode, text), v.contextualMatches(mode, text)...)
		if slices.ContainsFunc(rules, func(rule Rule) bool { return rule.Class == class && !rule.Skip }) {
			return true
		}
	}
	return false
}

// scannedAs returns the terminals that the scanner may have yielded where the parser takes t.
func (l *lowerer) scannedAs(t lrcore.Symbol) terminals {
	return l.tokens.all().filter(func(scanned lrcore.Symbol) bool {
		return scanned == t && !l.Scanner.Tokens[t].Shadow || l.Core.Symbols[scanned].Fallback == t
	})
}
