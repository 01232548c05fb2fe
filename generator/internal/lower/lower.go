// Package lower turns a Spec into a context-free grammar and a scanner, and
// remembers how each production builds its node.
package lower

import (
	"go/token"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Grammar is a lowered Spec.
type Grammar struct {
	Spec    *tagparse.Spec
	Core    *lrcore.Grammar
	Scanner *Scanner
	// Productions is parallel to Core.Rules.
	Productions []*Production
	// Clauses holds the clause of each precedence, by its ID.
	Clauses []*tagparse.Clause
	// Symbols holds the symbol for each type.
	Symbols map[*tagparse.Type]lrcore.Symbol
	// SpelledBools holds the bool fields that can capture both true and false.
	SpelledBools map[*tagparse.Field]bool
	// CommentFields holds the fields that capture skipped tokens.
	CommentFields map[*tagparse.Field]bool
	// HasTrailing means that some field captures trailing comments. The bit above each class's own is then free for those.
	HasTrailing bool
	// EmptyPairs holds, for a grammar that is walked, the fields whose nodes can be empty with no token between them.
	EmptyPairs map[FieldPair]bool
	// NoExitBefore holds, under greedy, the tokens before which a repetition or an optional part does not end.
	NoExitBefore map[*tagparse.Expr][]lrcore.Symbol

	// nullable holds the types that can match no token at all.
	nullable map[*tagparse.Type]bool
}

// Production is a stretch of one struct's expression.
type Production struct {
	Type *tagparse.Type
	// LHS and RHS are those of its rule, before any copies of that were made.
	LHS lrcore.Symbol
	RHS []lrcore.Symbol
	// Head means that it starts the struct. Otherwise it belongs to a tail.
	Head bool
	// Slots is parallel to the rule's symbols, except for a final tail.
	Slots []Slot
	// HasTail means that the struct goes on in a tail. Otherwise it ends here.
	HasTail bool
	// Comments are captured after the last token of the struct.
	Comments []CommentCapture
}

// Slot is one token or node of a production.
type Slot struct {
	// Pos is its place in the tag of Field.
	Pos   token.Position
	Field *tagparse.Field
	// Step numbers its place in the struct. Rules share it up to the choice that parts them.
	Step int
	// Node is its type, or nil for a token.
	Node *tagparse.Type
	// Into is the field that captures it, or nil.
	Into *tagparse.Field
	// Text says how to read a captured token.
	Text Text
	// NewBatch marks the first token of a call to a Capture method, or of a constant in a list.
	NewBatch bool
	// Comments are captured just before it.
	Comments []CommentCapture
}

// Text says how a token becomes captured text. The zero value takes it as it stands.
type Text struct {
	Transform *tagparse.Transform
	// Virtual means that the token may take up no input, and then reads as Stand.
	Virtual bool
	Stand   string
	// PlainLineEnds means that its line ends read as LF.
	PlainLineEnds bool
}

// CommentCapture gives a field the skipped tokens that lie at one point.
type CommentCapture struct {
	Into    *tagparse.Field
	Classes CommentClasses
	// Trailing are the classes of which it gets only the trailing comments, but ahead of any other field.
	Trailing CommentClasses
	// OneBatch means that a Capture method gets them all in one call, as for @(Comment*), and not one each.
	OneBatch bool
}

// CommentClasses is a set of captured skipped classes, one bit for each.
type CommentClasses uint64

// Lower returns nil if the diagnostics hold a fault.
func Lower(spec *tagparse.Spec) (*Grammar, tagparse.Diagnostics) {
	l := newLowerer(spec)
	phases := []func(){
		l.readTokens,
		l.checkTypes,
		l.findRivals,
		l.checkConstants,
		l.findGreed,
		l.lowerTypes,
		l.findEmptyPairs,
		l.copyForFlags,
		l.splitByGaps,
		l.applyTests,
		l.checkRules,
		l.checkImplied,
		l.finishContexts,
	}
	for _, phase := range phases {
		if phase(); l.diags.Failed() {
			return nil, l.diags
		}
	}
	return l.Grammar, l.diags
}

type lowerer struct {
	*Grammar
	diags   tagparse.Diagnostics
	tokens  *vocabulary
	choices map[string]lrcore.Symbol
	precs   map[*tagparse.Clause]lrcore.Precedence

	conditions *condition.Set
	flagNames  []string
	// drafts is parallel to Core.Rules.
	drafts []draft
	// isUnused holds the types that flags and tests may have left without rules, though nothing is wrong with them.
	isUnused map[*tagparse.Type]bool

	// rivals holds the keywords that each ~e takes as themselves. markers is set only while they are sought.
	rivals  map[*tagparse.Expr]terminals
	markers *markers
}

func newLowerer(spec *tagparse.Spec) *lowerer {
	l := &lowerer{
		Grammar: &Grammar{
			Spec: spec, Core: lrcore.NewGrammar(), Symbols: map[*tagparse.Type]lrcore.Symbol{},
			SpelledBools: map[*tagparse.Field]bool{}, CommentFields: map[*tagparse.Field]bool{}, HasTrailing: capturesTrailing(spec),
		},
		isUnused: map[*tagparse.Type]bool{},
		choices:  map[string]lrcore.Symbol{},
		precs:    map[*tagparse.Clause]lrcore.Precedence{},
	}
	l.Core.Policy = lrcore.Constructs
	return l
}
