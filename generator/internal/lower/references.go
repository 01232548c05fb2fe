package lower

import (
	"cmp"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/tagparse"
)

// Entered returns the mode that a token pushes or switches to, or nil.
func Entered(p *tagparse.Pattern) *tagparse.Mode { return cmp.Or(p.Push, p.Switch) }

// RefersBack reports whether the pattern has a back-reference.
func (r Rule) RefersBack() bool { return r.compiled.LastReference() > 0 }

// Groups returns a token of the rule and then its groups, given those of the mode that it is scanned in, or nil.
func (r Rule) Groups(text string, outer []string) []string { return r.compiled.Groups(text, outer) }

// readReferences checks each back-reference against the tokens that enter its modes.
func (v *vocabulary) readReferences() {
	for i, rule := range v.Rules {
		if !rule.RefersBack() {
			continue
		}
		group := rule.compiled.LastReference()
		if slices.Contains(v.input.Modes[0], i) {
			v.diags.Errorf(rule.Pos, `the pattern of %s: the back-reference \%d is to the token that entered the mode, and none enters Root at first; move the class to a mode that the token with the group pushes, or use a scan function`, rule.Class.Name, group)
			continue
		}
		var entering []*dfa.Pattern
		for j, other := range v.Rules {
			mode := Entered(other.Pattern)
			if mode == nil || !slices.Contains(mode.Patterns, rule.Pattern) {
				continue
			}
			if other.compiled.GroupCount() < group {
				v.diags.Errorf(other.Pos, `%s enters %s, where %s has the back-reference \%d, but this pattern has no group %[4]d; put ( ) around the text that %[3]s repeats`, other.Class.Name, mode.Name, rule.Class.Name, group)
			}
			v.Rules[j].GivesGroups = true
			entering = append(entering, other.compiled)
		}
		if err := rule.compiled.Outline(entering); err != nil {
			v.diags.Errorf(rule.Pos, "the pattern of %s: %v", rule.Class.Name, err)
			continue
		}
		v.Rules[i].HasLineEnd = rule.HasLineEnd || rule.compiled.CanContain('\n')
	}
	v.checkWordOption()
}

func (v *vocabulary) hasReferences(mode int) bool {
	return slices.ContainsFunc(v.input.Modes[mode], func(rule int) bool { return v.Rules[rule].RefersBack() })
}

// checkWordOption refuses word beside a back-reference. Such a mode is tried in parts, and one cannot give way to the next.
func (v *vocabulary) checkWordOption() {
	for i, mode := range v.lexicon.Modes {
		at := slices.IndexFunc(mode.Patterns, func(p *tagparse.Pattern) bool { return p.Word })
		if at >= 0 && v.lexicon.MatchFirst && v.hasReferences(i) {
			v.diags.Errorf(mode.Patterns[at].Pos, `word cannot be combined with the back-references of %s; end the pattern with \b instead`, mode.Name)
		}
	}
}

// addFallbacks gives an empty match to each mode in which scanning goes on after the DFA has found no token.
// The scanner then remembers that failure as it does one after a real match, and so stays linear.
func (v *vocabulary) addFallbacks() {
	if len(v.lexicon.Modes) == 1 || v.lexicon.Lexer != nil {
		return
	}
	for i, mode := range v.lexicon.Modes {
		if mode.Returns || v.hasReferences(i) {
			pattern := &tagparse.Pattern{Pos: mode.Pos, Skip: true, Pop: mode.Returns, Default: true}
			rule := v.addRule(Rule{Pattern: pattern, Class: &Class{Name: mode.Name}, IsFallback: true, compiled: dfa.Empty()})
			v.input.Modes[i] = append(v.input.Modes[i], rule)
		}
	}
}
