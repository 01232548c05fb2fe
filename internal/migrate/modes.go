package migrate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lrtag/lrtag/tagparse"
)

// standInPattern takes the place of one that cannot carry over, so that the rest can be checked.
const standInPattern = `\x00`

// identifier returns a name that a directive can hold. Tags cannot mention one that has to change.
func identifier(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
	if name == "" || name == "default" || name == "EOF" || unicode.IsDigit(rune(name[0])) {
		return "_" + name
	}
	return name
}

// isIgnored reports whether participle's lexer drops the tokens of a class. It looks at the first byte alone.
func isIgnored(class string) bool { return class != "" && unicode.IsLower(rune(class[0])) }

// expanded returns the rules of a state with those that it includes in place.
func (l lexicon) expanded(name string, outer ...string) (rules []rule) {
	i := slices.IndexFunc(l.states, func(s state) bool { return s.name == name })
	if i < 0 || slices.Contains(outer, name) {
		return nil
	}
	for _, r := range l.states[i].rules {
		if r.Include != "" {
			rules = append(rules, l.expanded(r.Include, append(outer, name)...)...)
		} else {
			rules = append(rules, r)
		}
	}
	return rules
}

func (l lexicon) returns(name string) bool {
	return slices.ContainsFunc(l.expanded(name), func(r rule) bool { return r.Returns })
}

// rules returns the patterns of all states.
func (l lexicon) rules() (rules []rule) {
	for _, s := range l.states {
		rules = append(rules, s.rules...)
	}
	return slices.DeleteFunc(rules, func(r rule) bool { return r.Include != "" || r.Returns })
}

// defaultClasses returns those of the default lexer, in the order of their numbers.
func defaultClasses() []string {
	return []string{"Ident", "Int", "Float", "Char", "String", "RawString"}
}

// classes returns the names of those that reach the parser.
func (l lexicon) classes() (classes []string) {
	if l.states == nil {
		return defaultClasses()
	}
	for _, r := range l.rules() {
		if !isIgnored(r.Name) && !slices.Contains(classes, r.Name) {
			classes = append(classes, r.Name)
		}
	}
	return classes
}

// number returns the lexer.TokenType of a class. They count down from that of EOF, through the states by name, and the last wins.
func (l lexicon) number(class string) int {
	const eof = -1
	var names []string
	if l.states == nil {
		names = defaultClasses()
	}
	for _, s := range slices.SortedFunc(slices.Values(l.states), func(a, b state) int { return cmp.Compare(a.name, b.name) }) {
		for _, r := range l.expanded(s.name) {
			names = append(names, r.Name)
		}
	}
	slices.Reverse(names)
	return eof - len(names) + slices.Index(names, class)
}

// directives returns the lines that declare the classes and modes.
func (l lexicon) directives(elided []string) (lines []string, diags tagparse.Diagnostics) {
	if l.states == nil {
		return nil, nil
	}
	lines = []string{"//lrtag:match first"}
	needsGroups := slices.ContainsFunc(l.rules(), func(r rule) bool { return backReference.MatchString(r.Pattern) })
	for i, s := range l.states {
		switch {
		case i > 0 && l.returns(s.name):
			lines = append(lines, "//lrtag:mode "+identifier(s.name)+" return")
		case i > 0:
			lines = append(lines, "//lrtag:mode "+identifier(s.name))
		}
		for _, r := range s.rules {
			if r.Include != "" {
				lines = append(lines, "//lrtag:include "+identifier(r.Include))
			}
			if r.Returns || l.returns(r.Include) {
				break // participle tries no rule after that.
			}
			if r.Include != "" {
				continue
			}
			pattern, err := translate(r.Pattern, needsGroups && r.Push != "")
			if err != nil && !r.isUnknown {
				diags.Errorf(r.pos, "the pattern of %s: %v", r.Name, err)
			}
			if err != nil || r.isUnknown {
				pattern = standInPattern
			}
			lines = append(lines, r.directive(pattern, isIgnored(r.Name) || slices.Contains(elided, r.Name)))
		}
	}
	return lines, diags
}

func (r rule) directive(pattern string, isSkipped bool) string {
	words := []string{"//lrtag:token", identifier(r.Name), "`" + pattern + "`"}
	if isSkipped {
		words[0] = "//lrtag:skip"
	}
	if !strconv.CanBackquote(pattern) || strings.Contains(pattern, "\t") {
		words[2] = strconv.Quote(pattern)
	}
	if r.Push != "" {
		words = append(words, "push", identifier(r.Push))
	}
	if r.Pops {
		words = append(words, "pop")
	}
	return strings.Join(words, " ")
}
