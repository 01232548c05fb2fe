package lower

import (
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// literal is one text that the grammar spells out.
type literal struct {
	text string
	pos  token.Position
	// tested means that ~, (?= ) or (?! ) asks for it.
	tested bool
	// classes are those whose keyword it is.
	classes []*Class
	// own means that it is a token of its own.
	own       bool
	terminals []lrcore.Symbol
}

// gather collects the literals of the grammar.
func (v *vocabulary) gather(types []*tagparse.Type) {
	for _, t := range types {
		if t.IsInterface() {
			continue
		}
		v.gatherExpr(t.Body, false)
		for _, f := range t.Fields {
			for _, c := range f.Clauses {
				for _, e := range c.Tokens {
					v.gatherExpr(e, false)
				}
			}
		}
	}
	words := slices.Concat(v.lexicon.Reserved, v.lexicon.Overlap)
	if t := v.lexicon.Terminator; t != nil {
		words = slices.Concat(words, t.After, []tagparse.Word{t.Text})
	}
	for _, w := range words {
		if w.Quoted && w.Text == "" {
			v.diags.Errorf(w.Pos, "an empty text matches no token; remove it")
		} else if w.Quoted {
			v.addLiteral(w.Text, w.Pos)
		}
	}
}

func (v *vocabulary) gatherExpr(e *tagparse.Expr, tested bool) {
	for _, arg := range e.Args {
		v.gatherExpr(arg, tested || e.Op == tagparse.OpNot || e.Op == tagparse.OpAhead || e.Op == tagparse.OpNotAhead)
	}
	if e.Text != "" {
		lit := v.addLiteral(e.Text, e.Pos)
		lit.tested = lit.tested || tested
	}
	if class := v.class(e.Class); class != nil && !v.scanned[class] && (tested || e.Text != "") {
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

// classify finds the classes of each literal by scanning it in every mode.
func (v *vocabulary) classify() {
	for _, lit := range v.literals {
		if !v.lexicon.Bytes && !utf8.ValidString(lit.text) {
			v.diags.Errorf(lit.pos, "%s is not UTF-8, so no input holds it; add //lrtag:bytes", tagparse.Quote(lit.text))
			continue
		}
		var skipper *Class
		inRoot, switchesMode := false, false
		for mode := range v.lexicon.Modes {
			for _, rule := range v.wholeMatches(mode, lit.text) {
				inRoot = inRoot || mode == 0
				switchesMode = switchesMode || rule.Pop || rule.Push != nil
				if rule.Skip {
					skipper = rule.Class
				} else if !slices.Contains(lit.classes, rule.Class) {
					lit.classes = append(lit.classes, rule.Class)
				}
			}
		}
		// The catch-all text of a string mode must not take an operator away from Root.
		lit.own = !inRoot && !switchesMode
		switch {
		case len(lit.classes) == 0 && !lit.own:
			v.diags.Errorf(lit.pos, "%s is only matched by the skipped class %s, so the parser never sees it; declare a skip pattern that leaves it out, such as //lrtag:skip Space `[ \\t]+`", tagparse.Quote(lit.text), skipper.Name)
		case len(lit.classes) == 0 && v.lexicon.MatchFirst:
			v.diags.Warnf(lit.pos, "%s is never scanned: under match first, no class yields it whole; declare a class for it before those that match its start", tagparse.Quote(lit.text))
		}
	}
}

// wholeMatches returns the rule that scans text as one token in a mode, and those of
// classes under ignorecase that scan it in some other case.
func (v *vocabulary) wholeMatches(mode int, text string) (rules []Rule) {
	chars := dfa.Characters(text)
	if state, length := v.DFA.Scan(mode, chars); length == len(chars) {
		rules = append(rules, v.Rules[v.DFA.States[state].Match])
	}
	states := []int{v.DFA.Starts[mode]}
	for _, c := range chars {
		var next []int
		for _, state := range states {
			for _, variant := range []rune{c, unicode.ToLower(c), unicode.ToUpper(c)} {
				if to := v.DFA.States[state].Next(variant); to != dfa.None && !slices.Contains(next, to) {
					next = append(next, to)
				}
			}
		}
		states = next
	}
	for _, state := range states {
		if match := v.DFA.States[state].Match; match != dfa.None && v.Rules[match].Class.IgnoreCase {
			rules = append(rules, v.Rules[match])
		}
	}
	return rules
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
		if lit.own && (len(lit.classes) == 0 || !v.lexicon.MatchFirst) {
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

// keyword returns the terminal for a literal in a class, which other spellings may share.
func (v *vocabulary) keyword(class *Class, lit *literal) lrcore.Symbol {
	lists := func(w tagparse.Word) bool { return w.Quoted && w.Text == lit.text || !w.Quoted && w.Text == class.Name }
	reserved := slices.ContainsFunc(v.lexicon.Reserved, lists)
	overlaps := !reserved && slices.ContainsFunc(v.lexicon.Overlap, lists)
	folded := support.Fold(lit.text)
	for _, t := range class.Keywords {
		if class.IgnoreCase && support.Fold(v.Tokens[t].Text) == folded {
			v.Tokens[t].Reserved, v.Tokens[t].Overlaps = v.Tokens[t].Reserved || reserved, v.Tokens[t].Overlaps || overlaps
			return t
		}
	}
	name := tagparse.Quote(lit.text)
	if len(lit.classes) > 1 || lit.own {
		name += ":" + class.Name
	}
	first, _ := utf8.DecodeRuneInString(lit.text)
	isWord := (unicode.IsLetter(first) || first == '_') && !strings.Contains(lit.text, "\n")
	t := v.addToken(name, Token{Class: class, Text: lit.text, Reserved: reserved, Overlaps: overlaps, Word: isWord})
	class.Keywords = append(class.Keywords, t)
	return t
}

func (v *vocabulary) addOwnToken(lit *literal) {
	t := v.addToken(tagparse.Quote(lit.text), Token{Text: lit.text})
	lit.terminals = append(lit.terminals, t)
	if v.lexicon.MatchFirst {
		return
	}
	rule := v.addRule(Rule{Pattern: &tagparse.Pattern{Pos: lit.pos}, Symbol: t, compiled: dfa.Literal(lit.text, false)})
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
	if lit.tested {
		v.shadows[t] = v.addToken(keyword.Class.Name+"("+tagparse.Quote(lit.text)+")", Token{Class: keyword.Class, Text: lit.text, Shadow: true})
		v.core.Symbols[t].Fallback = v.shadows[t]
	}
}

// addTag lets the DFA itself recognise the keywords that are not words.
func (v *vocabulary) addTag(lit *literal) {
	tag, foldCase := Tag{}, false
	for _, t := range lit.terminals {
		if keyword := v.Tokens[t]; keyword.Class != nil && !keyword.Word {
			tag[keyword.Class] = t
			foldCase = foldCase || keyword.Class.IgnoreCase
		}
	}
	if len(tag) > 0 {
		v.Tags = append(v.Tags, tag)
		v.input.Tags = append(v.input.Tags, dfa.Literal(lit.text, foldCase))
	}
}
