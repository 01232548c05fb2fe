package lower

import (
	"errors"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// vocabulary builds the terminals and the scanner, and says which terminals a tag means.
type vocabulary struct {
	*Scanner
	lexicon *tagparse.Lexicon
	core    *lrcore.Grammar
	diags   *tagparse.Diagnostics

	classes []*Class
	// scanned holds the classes that some pattern yields, as opposed to skips.
	scanned  map[*Class]bool
	input    dfa.Input
	literals []*literal
	byText   map[string]*literal
	shadows  map[lrcore.Symbol]lrcore.Symbol
	// foldedPhrases holds the literals of their own that match in any case, by their folded text.
	foldedPhrases map[string]lrcore.Symbol
	// modesAt holds the modes in which the scanner can be at each token of a tag. It is nil if there is one mode.
	modesAt map[*tagparse.Expr][]int
	// gapNames holds, by bit, what the tests of gaps name. lineEndGap is the bit for a line end, or 0.
	gapNames   []string
	lineEndGap Gap
}

func (l *lowerer) readTokens() {
	v := &vocabulary{
		Scanner: &Scanner{Tokens: []Token{{}}}, lexicon: &l.Spec.Lexicon, core: l.Core, diags: &l.diags,
		scanned: map[*Class]bool{}, byText: map[string]*literal{}, shadows: map[lrcore.Symbol]lrcore.Symbol{},
		foldedPhrases: map[string]lrcore.Symbol{},
	}
	l.tokens, l.Scanner = v, v.Scanner
	phases := []func(){
		v.readPatterns,
		v.readReferences,
		v.addFallbacks,
		v.readClassDirectives,
		v.readContextual,
		func() { v.gather(l.Spec.Types) },
		v.buildDFA, // Once with the classes alone, to learn whose keyword each literal is.
		func() { v.classify(l.Spec.Starts) },
		func() { v.gatherSpellings(l.Spec.Types) },
		v.number,
		v.addUnclosedComments,
		v.buildDFA,
		v.readTerminator,
		v.readImplied,
		func() { v.readLayout(l.Spec.Types) },
		v.checkScanned,
		v.checkQuoted,
		v.checkCases,
	}
	for _, phase := range phases {
		if phase(); l.diags.Failed() {
			return
		}
	}
}

func (v *vocabulary) class(name string) *Class {
	if i := slices.IndexFunc(v.classes, func(c *Class) bool { return c.Name == name }); i >= 0 {
		return v.classes[i]
	}
	return nil
}

func (v *vocabulary) readPatterns() {
	v.input.First, v.input.Bytes = v.lexicon.MatchFirst, v.lexicon.Bytes
	rules := map[*tagparse.Pattern]int{}
	for _, mode := range v.lexicon.Modes {
		var list []int
		for _, p := range mode.Patterns {
			if _, known := rules[p]; !known {
				rules[p] = v.addPattern(p)
			}
			list = append(list, rules[p])
		}
		v.input.Modes = append(v.input.Modes, list)
	}
	if v.lexicon.Indent.IsValid() {
		v.addLayoutClasses()
	}
}

func (v *vocabulary) addPattern(p *tagparse.Pattern) int {
	source, anchored := strings.CutPrefix(p.Regexp, `\A`)
	compiled, err := dfa.Parse(source, p.Skip)
	if err == nil && anchored && dfa.IsChoice(p.Regexp) {
		err = errors.New(`\A would hold for one alternative alone; write \A(a|b), or declare the class twice`)
	}
	if err != nil {
		v.diags.Errorf(p.Pos, "the pattern of %s: %v", p.Class, err)
		return dfa.None
	}
	compiled.Word = p.Word
	class := v.class(p.Class)
	if class == nil {
		class = &Class{Name: p.Class}
		v.classes = append(v.classes, class)
	}
	v.scanned[class] = v.scanned[class] || !p.Skip
	class.isFreeText = class.isFreeText || !p.Default && compiled.IsFreeText()
	return v.addRule(Rule{Pattern: p, Class: class, compiled: compiled, anchored: anchored, HasLineEnd: p.Scan != nil || compiled.CanContain('\n')})
}

func (v *vocabulary) addRule(rule Rule) int {
	v.Rules = append(v.Rules, rule)
	v.input.Rules = append(v.input.Rules, rule.compiled)
	return len(v.Rules) - 1
}

// unclosedComment matches the start of a default comment, and all after it that does not close it.
const unclosedComment = `/\*(?:[^*]|\*+[^*/])*\**`

// addUnclosedComments makes an open /* an error in each mode that has the default classes, and no other use for it.
func (v *vocabulary) addUnclosedComments() {
	if slices.ContainsFunc(v.literals, func(lit *literal) bool { return strings.HasPrefix(lit.text, "/*") }) {
		return
	}
	unclosed := dfa.None
	for mode, rules := range v.input.Modes {
		comment := v.onlyRuleAfter(mode, "/*")
		if comment == dfa.None || !v.Rules[comment].Default {
			continue
		}
		if unclosed == dfa.None {
			compiled, _ := dfa.Parse(unclosedComment, true)
			unclosed = v.addRule(Rule{Pattern: v.Rules[comment].Pattern, Class: v.Rules[comment].Class, IsUnclosed: true, compiled: compiled})
		}
		v.input.Modes[mode] = slices.Insert(rules, slices.Index(rules, comment)+1, unclosed)
	}
}

// onlyRuleAfter returns the one rule that matches texts with a given start, or dfa.None.
func (v *vocabulary) onlyRuleAfter(mode int, start string) int {
	at := v.DFA.After(mode, start)
	if at == dfa.None {
		return dfa.None
	}
	only := v.DFA.States[at].Match
	for state, reached := range v.DFA.Reachable([]int{at}, func(dfa.State) bool { return true }) {
		switch match := v.DFA.States[state].Match; {
		case !reached || match == dfa.None:
		case only == dfa.None:
			only = match
		case only != match:
			return dfa.None
		}
	}
	return only
}

func (v *vocabulary) readClassDirectives() {
	for _, name := range v.lexicon.IgnoreCase {
		v.class(name.Text).IgnoreCase = true
	}
	for i, t := range v.lexicon.Transforms {
		if class := v.class(t.Class.Text); class.Transform != nil {
			v.diags.Errorf(t.Class.Pos, "%s already has an unquote, an upper or a map; do both in one map function", class.Name)
		} else {
			class.Transform = &v.lexicon.Transforms[i]
		}
	}
}

func (v *vocabulary) buildDFA() {
	input := v.input
	input.Modes = nil
	for _, rules := range v.input.Modes {
		input.Modes = append(input.Modes, slices.DeleteFunc(slices.Clone(rules), func(rule int) bool { return v.Rules[rule].anchored }))
	}
	if len(input.Modes[0]) < len(v.input.Modes[0]) && v.lexicon.Lexer == nil {
		v.FirstMode, input.Modes = len(input.Modes), append(input.Modes, v.input.Modes[0])
	}
	input.Modes = v.withContexts(input.Modes)
	var err error
	v.DFA, err = dfa.Build(input)
	if large, ok := errors.AsType[*dfa.TooLargeError](err); ok {
		rule := v.Rules[large.Rule]
		v.diags.Errorf(rule.Pos, "with the pattern of %s, %v; simplify it, or end the token with a scan function", rule.Pattern.Class, err)
	}
}

// checkScanned warns of the patterns that another always beats, or whose mode is never entered.
func (v *vocabulary) checkScanned() {
	matched, offered := map[int]bool{}, map[int]bool{}
	for entered := []int{v.FirstMode, 0}; len(entered) > 0; entered = entered[1:] {
		for _, rule := range v.input.Modes[entered[0]%len(v.input.Modes)] {
			offered[rule] = true
		}
		for state, reached := range v.statesOf(entered[0]) {
			if rule := v.DFA.States[state].Match; reached && rule != dfa.None && !matched[rule] {
				matched[rule] = true
				if mode := Entered(v.Rules[rule].Pattern); mode != nil {
					entered = append(entered, slices.Index(v.lexicon.Modes, mode))
				}
			}
		}
	}
	if slices.ContainsFunc(v.Rules, func(r Rule) bool { return r.Word }) {
		for rule, c := range v.DFA.Splits() {
			if rule != dfa.None && v.Rules[rule].Word {
				v.diags.Warnf(v.Rules[rule].Pos, `despite word, %s can end before %q, since no pattern matches the two together; declare a class for the longer word, or end the pattern with \b`, v.Rules[rule].Class.Name, c)
			}
		}
	}
	for i, rule := range v.Rules {
		switch {
		case matched[i] || rule.Default || rule.Class == nil || v.lexicon.Lexer != nil:
		case rule.anchored && !slices.Contains(v.input.Modes[0], i):
			v.diags.Warnf(rule.Pos, "this pattern of %s can never be scanned, since the input starts in Root; move it there", rule.Class.Name)
		case offered[i]:
			v.diags.Warnf(rule.Pos, "this pattern of %s can never be scanned, since an earlier one always wins; move it up, or remove it", rule.Class.Name)
		default:
			v.diags.Warnf(rule.Pos, "this pattern of %s can never be scanned, since nothing enters its mode; add push MODE to the token that opens it", rule.Class.Name)
		}
	}
}

// checkQuoted refuses unquote for a class whose every token would fail it.
func (v *vocabulary) checkQuoted() {
	var opened []int
	for _, start := range v.DFA.AllStarts() {
		for _, quote := range "\"'`" {
			if state := v.DFA.States[start].Next(quote); state != dfa.None {
				opened = append(opened, state)
			}
		}
	}
	isQuoted := map[*Class]bool{}
	for state, reached := range v.DFA.Reachable(opened, func(dfa.State) bool { return true }) {
		if match := v.DFA.States[state].Match; match != dfa.None && (reached || slices.Contains(opened, state)) {
			isQuoted[v.Rules[match].Class] = true
		}
	}
	for _, t := range v.lexicon.Transforms {
		if t.Func == nil && !t.Upper && v.lexicon.Lexer == nil && !isQuoted[v.class(t.Class.Text)] {
			v.diags.Errorf(t.Class.Pos, "no %s starts with a quote, so unquote would always fail; take off other marks with //lrtag:map %[1]s FUNC", t.Class.Text)
		}
	}
}

// checkCases warns of a class under ignorecase whose patterns take a keyword in one case only.
// Under match first the order of the patterns decides that, as it does in participle.
func (v *vocabulary) checkCases() {
	if v.lexicon.MatchFirst || v.lexicon.Lexer != nil {
		return
	}
	isUnscanned := func(text string) bool {
		for mode := range v.lexicon.Modes {
			if len(v.endingsOf(mode, text, dfa.AllNeighbours(), onlyItself)) > 0 {
				return false
			}
		}
		return true
	}
	for _, name := range v.lexicon.IgnoreCase {
		for _, keyword := range v.class(name.Text).Keywords {
			spellings := []string{strings.ToUpper(v.Tokens[keyword].Text), strings.ToLower(v.Tokens[keyword].Text)}
			if i := slices.IndexFunc(spellings, isUnscanned); i >= 0 {
				v.diags.Warnf(name.Pos, "the pattern of %s does not match %s, so ignorecase cannot either; start the pattern with (?i)", name.Text, tagparse.Quote(spellings[i]))
				break
			}
		}
	}
}
