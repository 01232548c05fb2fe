package lower

import (
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// checkConstants refuses a capture that can match what no constant spells, or what two do.
func (l *lowerer) checkConstants() {
	plainTexts := map[*Class]plainText{}
	for _, t := range l.Spec.Types {
		for _, f := range t.Fields {
			if f.Constants == nil {
				continue
			}
			if l.CommentFields[f] {
				l.diags.Errorf(f.Pos, "%s captures skipped tokens, which spell no constant; make it a string, or a type with a Capture method", f.Name())
				continue
			}
			search := spellingSearch{lowerer: l, field: f, trie: l.Scanner.SpellingsOf(f.Constants), plainTexts: plainTexts}
			search.run(l.steps(t)[0])
		}
	}
}

// spellingSearch follows the steps of a struct and the trie of one field together. It goes
// breadth first, so the fault that it finds has a shortest text.
type spellingSearch struct {
	*lowerer
	field      *tagparse.Field
	trie       Spellings
	plainTexts map[*Class]plainText
}

// unspelled stands for a node of the trie, once the tokens have left it.
const unspelled = -1

// spellingPlace is a step that has been taken, and the node for the tokens of the current constant.
type spellingPlace struct {
	step *step
	node int
}

// spellingPath is a way to a place.
type spellingPath struct {
	spellingPlace
	// tokens are those of the current constant, as scanned.
	tokens []lrcore.Symbol
	// blamed is the terminal of the tag with which they left the trie, or else the last.
	blamed lrcore.Symbol
}

func (s *spellingSearch) run(root *step) {
	seen := map[spellingPlace]bool{}
	for work := []spellingPath{{spellingPlace: spellingPlace{step: root}}}; len(work) > 0; work = work[1:] {
		for _, next := range work[0].step.next {
			path := work[0]
			if next.isEnd() || next.newBatch && next.to.into == s.field {
				if !s.checkSpelled(path) {
					return
				}
				path = spellingPath{}
			}
			path.step = next
			for _, longer := range s.take(path) {
				if !seen[longer.spellingPlace] {
					seen[longer.spellingPlace] = true
					work = append(work, longer)
				}
			}
		}
	}
}

// take returns a path with each token that its last step can give to the field.
func (s *spellingSearch) take(path spellingPath) (paths []spellingPath) {
	if path.step.isEnd() || path.step.to.into != s.field {
		return []spellingPath{path}
	}
	for _, t := range path.step.tokens {
		for _, scanned := range s.scannedAs(t) {
			if token := s.Scanner.Tokens[scanned]; token.Text == "" && !s.plainTextOf(token.Class).exists {
				continue
			}
			longer := path
			longer.tokens = append(slices.Clip(path.tokens), scanned)
			if path.node != unspelled {
				longer.blamed = t
				longer.node = s.trie[path.node].Next[scanned]
			}
			if longer.node == 0 {
				longer.node = unspelled
			}
			paths = append(paths, longer)
		}
	}
	return paths
}

func (s *spellingSearch) plainTextOf(class *Class) plainText {
	if _, known := s.plainTexts[class]; !known {
		s.plainTexts[class] = s.tokens.plainTextOf(class)
	}
	return s.plainTexts[class]
}

// checkSpelled reports whether a path has no tokens or those of one constant, and otherwise gives a message.
func (s *spellingSearch) checkSpelled(path spellingPath) bool {
	var constants []*tagparse.Constant
	if path.node != unspelled {
		constants = s.trie[path.node].Constants
	}
	if path.tokens == nil || len(constants) == 1 {
		return true
	}
	text, class := s.describe(path.tokens)
	if len(constants) > 1 {
		s.diags.Errorf(s.placeOf(path.blamed), "%s can capture %s, which under ignorecase spells both %s and %s; remove one of the spellings",
			s.field.Name(), text, constants[0].Object.Name(), constants[1].Object.Name())
		return false
	}
	cure := "put //lrtag:spelled " + text + " on one, or leave it out of the tag"
	if class != nil {
		cure = "write the literals in place of " + class.Name + ", or declare a class that matches only spellings"
	} else if len(path.tokens) > 1 && s.field.Target.List == nil {
		cure += ", or make the field a slice, which gets a constant for each @"
	}
	s.diags.Errorf(s.placeOf(path.blamed), "%s can capture %s, which spells no constant of %s; %s",
		s.field.Name(), text, types.Unalias(s.field.Target.Base).(*types.Named).Obj().Name(), cure)
	return false
}

// describe returns some tokens as a spelled directive has them, and the class of one that is no literal, if any.
func (s *spellingSearch) describe(tokens []lrcore.Symbol) (text string, class *Class) {
	var words []string
	for _, t := range tokens {
		token := s.Scanner.Tokens[t]
		word := strconv.Quote(token.Text)
		if token.Text == "" {
			class = token.Class
			word = s.plainTextOf(class).description
		}
		words = append(words, word)
	}
	return strings.Join(words, " "), class
}

// placeOf returns the first place at which the field captures a terminal.
func (s *spellingSearch) placeOf(t lrcore.Symbol) token.Position {
	for _, e := range capturedBy(s.field) {
		if e.Op != tagparse.OpEOF && s.taken(e).has(t) {
			return e.Pos
		}
	}
	return s.field.Pos
}
