package lower

import (
	"go/token"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// literal is one text that the grammar spells out.
type literal struct {
	text string
	pos  token.Position
	// places are where the tags and the prec keys have it, and taken those of them that are no tests.
	places, taken []*tagparse.Expr
	// matches holds, by mode, the rules that scan it as one token.
	matches [][]Rule
	// isMatched says, by mode, whether one of them does so between blanks, and not only at the edge of a line or by a back-reference.
	isMatched []bool
	// classes are those whose keyword it is.
	classes []*Class
	// onlySpelledIn are those of them that have it only for a constant, and must go on matching it.
	onlySpelledIn []*Class
	// own means that it is a token of its own.
	own       bool
	terminals []lrcore.Symbol
}

// isTested reports whether ~, (?= ) or (?! ) asks for the literal.
func (lit *literal) isTested() bool { return len(lit.taken) < len(lit.places) }

// gather collects the literals of the grammar.
func (v *vocabulary) gather(types []*tagparse.Type) {
	for _, t := range types {
		if t.IsInterface() {
			continue
		}
		v.gatherExpr(t.Body, tagparse.OpToken)
		for _, f := range t.Fields {
			for _, c := range f.Clauses {
				for _, e := range c.Tokens {
					v.gatherExpr(e, tagparse.OpToken)
				}
			}
		}
	}
	words := slices.Concat(v.lexicon.Reserved, v.lexicon.Overlap)
	if t := v.lexicon.Terminator; t != nil {
		words = slices.Concat(words, t.After, []tagparse.Word{t.Text})
	}
	if t := v.lexicon.Implied; t != nil {
		words = slices.Concat(words, t.Before, []tagparse.Word{t.Text})
	}
	for _, w := range words {
		if w.Quoted && w.Text == "" {
			v.diags.Errorf(w.Pos, "an empty text matches no token; remove it")
		} else if w.Quoted {
			v.addLiteral(w.Text, w.Pos)
		}
	}
}

// gatherExpr is gather for e. within is the innermost test or ~ around it, or else OpToken.
func (v *vocabulary) gatherExpr(e *tagparse.Expr, within tagparse.Op) {
	if e.Op == tagparse.OpNot || e.IsTest() {
		within = e.Op
	}
	for _, arg := range e.Args {
		v.gatherExpr(arg, within)
	}
	tested := within != tagparse.OpToken
	if tested && within != tagparse.OpNot && e.Class != "" && e.Text == "" && !v.scanned[v.class(e.Class)] {
		v.gatherGap(e)
		return
	}
	if e.Class == tagparse.LineEnd && v.class(e.Class) == nil {
		v.diags.Errorf(e.Pos, "a line end is no token, so ~ cannot leave it out; write (?! LineEnd) before the token")
	}
	if e.Text != "" {
		lit := v.addLiteral(e.Text, e.Pos)
		lit.places = append(lit.places, e)
		if !tested {
			lit.taken = append(lit.taken, e)
		}
	}
	class := v.class(e.Class)
	if class != nil && e.Text == "" {
		class.IsNamed = true
	}
	if class != nil && !v.scanned[class] && (tested || e.Text != "") {
		v.diags.Errorf(e.Pos, "%s is skipped, so the parser never sees it; declare it with //lrtag:token, or only capture it, as in @%[1]s*", class.Name)
	}
}

func (v *vocabulary) addLiteral(text string, pos token.Position) *literal {
	if v.byText[text] == nil {
		v.byText[text] = &literal{text: text, pos: pos}
		v.literals = append(v.literals, v.byText[text])
	}
	return v.byText[text]
}

// number makes the terminals. Keywords follow their class, so that switches over them stay short.
func (v *vocabulary) number() {
	for _, class := range v.classes {
		if !v.scanned[class] {
			continue
		}
		class.Symbol = v.addToken(class.Name, Token{Class: class})
		for _, lit := range v.literals {
			if slices.Contains(lit.classes, class) {
				lit.terminals = append(lit.terminals, v.keyword(class, lit))
			}
		}
	}
	for i, rule := range v.Rules {
		if rule.Class != nil {
			v.Rules[i].Symbol = rule.Class.Symbol
		}
	}
	for _, lit := range v.literals {
		if lit.own && (!slices.ContainsFunc(lit.classes, isEverywhere) || !v.lexicon.MatchFirst) {
			v.addOwnToken(lit)
		}
	}
	for _, lit := range v.literals {
		for _, t := range lit.terminals {
			v.linkToClass(t, lit)
		}
		v.addTag(lit)
	}
}

func (v *vocabulary) addToken(name string, t Token) lrcore.Symbol {
	v.Tokens = append(v.Tokens, t)
	return v.core.Add(lrcore.SymbolDef{Name: name})
}

// listsKeyword reports whether the words of a directive name a keyword, by its text or by its class.
func listsKeyword(words []tagparse.Word, class *Class, text string) bool {
	return slices.ContainsFunc(words, func(w tagparse.Word) bool { return w.Quoted && w.Text == text || !w.Quoted && w.Text == class.Name })
}

func (v *vocabulary) isReservedIn(class *Class, text string) bool {
	return listsKeyword(v.lexicon.Reserved, class, text)
}

// keyword returns the terminal for a literal in a class, which other spellings may share.
func (v *vocabulary) keyword(class *Class, lit *literal) lrcore.Symbol {
	isWritten := !slices.Contains(lit.onlySpelledIn, class)
	reserved := isWritten && v.isReservedIn(class, lit.text)
	overlaps := isWritten && !reserved && listsKeyword(v.lexicon.Overlap, class, lit.text)
	for _, t := range class.Keywords {
		if v.Tokens[t].HasText(lit.text) {
			v.Tokens[t].Reserved, v.Tokens[t].Overlaps = v.Tokens[t].Reserved || reserved, v.Tokens[t].Overlaps || overlaps
			return t
		}
	}
	name := tagparse.Quote(lit.text)
	if len(lit.classes) > 1 || lit.own {
		name += ":" + class.Name
	}
	// The DFA does not see the tokens that a search finds, so it cannot tag them.
	isSearched := slices.ContainsFunc(slices.Concat(lit.matches...), func(rule Rule) bool { return rule.Class == class && rule.RefersBack() })
	isWord := (startsAsWord(lit.text) || isSearched) && !strings.Contains(lit.text, "\n")
	t := v.addToken(name, Token{Class: class, Text: lit.text, Reserved: reserved, Overlaps: overlaps, Word: isWord})
	class.Keywords = append(class.Keywords, t)
	return t
}

func (v *vocabulary) addOwnToken(lit *literal) {
	p := v.phraseOf(lit.text)
	if p.foldsCase {
		if twin, ok := v.foldedPhrases[support.Fold(lit.text)]; ok {
			lit.terminals = append(lit.terminals, twin)
			return
		}
		v.foldedPhrases[support.Fold(lit.text)] = lrcore.Symbol(len(v.Tokens))
	}
	t := v.addToken(tagparse.Quote(lit.text), Token{Text: lit.text, foldsCase: p.foldsCase})
	lit.terminals = append(lit.terminals, t)
	if v.lexicon.MatchFirst {
		return
	}
	compiled := dfa.Literal(lit.text, p.foldsCase)
	compiled.NotBefore = p.continuations
	rule := v.addRule(Rule{Pattern: &tagparse.Pattern{Pos: lit.pos}, Symbol: t, compiled: compiled})
	for i, mode := range v.lexicon.Modes {
		if mode.HasRoot {
			v.input.Modes[i] = append(v.input.Modes[i], rule)
		}
	}
}

// linkToClass lets a contextual keyword stand for its class, by a shadow if a tag tests for it.
func (v *vocabulary) linkToClass(t lrcore.Symbol, lit *literal) {
	keyword := v.Tokens[t]
	if _, linked := v.shadows[t]; linked || keyword.Class == nil || keyword.Reserved {
		return
	}
	v.core.Symbols[t].Fallback = keyword.Class.Symbol
	if lit.isTested() {
		v.shadows[t] = v.addToken(keyword.Class.Name+"("+tagparse.Quote(lit.text)+")", Token{Class: keyword.Class, Text: lit.text, Shadow: true})
		v.core.Symbols[t].Fallback = v.shadows[t]
	}
}

// addTag lets the DFA itself recognise the keywords that are not words.
func (v *vocabulary) addTag(lit *literal) {
	for _, t := range lit.terminals {
		keyword := v.Tokens[t]
		if keyword.Class == nil || keyword.Word {
			continue
		}
		tag := dfa.Tag{Pattern: dfa.Literal(lit.text, keyword.Class.IgnoreCase)}
		for i, rule := range v.Rules {
			if rule.Class == keyword.Class && !rule.Skip {
				tag.Rules = append(tag.Rules, i)
			}
		}
		v.Tags = append(v.Tags, t)
		v.input.Tags = append(v.input.Tags, tag)
	}
}
