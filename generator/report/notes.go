package report

import (
	"slices"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

// The automaton has no tests and no flags, only further tokens and copies of rules. These notes say how to read those.

// impliedNote returns the rule for an implied terminator, or "".
func (r *Report) impliedNote() string {
	if r.lowered == nil || r.lowered.Spec.Lexicon.Implied == nil {
		return ""
	}
	implied := r.lowered.Spec.Lexicon.Implied
	places := []string{"after a line end"}
	for _, word := range implied.Before {
		name := word.Text
		if word.Quoted {
			name = tagparse.Quote(name)
		}
		places = append(places, "before "+name)
	}
	return legible(tagparse.Quote(implied.Text.Text) + " is implied " + strings.Join(places, ", ") + " or at the end of input, if the next token cannot be taken.")
}

// contextualClasses returns the names of the classes that are scanned only where the grammar can take them.
func (r *Report) contextualClasses() (names []string) {
	if r.lowered == nil || r.lowered.Scanner.Contexts == nil {
		return nil
	}
	for _, class := range r.lowered.Scanner.Contexts.Classes {
		names = append(names, class.Name)
	}
	return names
}

// gapNames returns what the tests of gaps ask about.
func (r *Report) gapNames() []string {
	if r.lowered == nil || r.lowered.Scanner.Gaps == nil {
		return nil
	}
	return r.lowered.Scanner.Gaps.Names
}

// flagNames returns the flags that the tags set or test.
func (r *Report) flagNames() (names []string) {
	if r.lowered == nil {
		return nil
	}
	for _, t := range r.lowered.Spec.Types {
		if t.IsInterface() {
			continue
		}
		for e := range t.Body.All() {
			for _, flag := range e.Flags {
				names = append(names, flag.Name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// partedTypes returns the structs that have copies for tests of the next tokens, or for the gap before the end of input.
func (r *Report) partedTypes() (names []string) {
	if r.lowered == nil {
		return nil
	}
	for i, p := range r.lowered.Productions {
		suffix := strings.TrimPrefix(r.symbol(r.grammar.Rules[i].LHS), p.Type.Name)
		if strings.Contains(suffix, "/") && !slices.Contains(names, p.Type.Name) {
			names = append(names, p.Type.Name)
		}
	}
	return names
}

// notes returns a sentence for each of these features that the grammar has.
func (r *Report) notes() (notes []string) {
	add := func(lead string, names []string) {
		if names != nil {
			notes = append(notes, legible(lead+strings.Join(names, " ")))
		}
	}
	add("These classes are scanned only where the grammar can take them: ", r.contextualClasses())
	if note := r.impliedNote(); note != "" {
		notes = append(notes, note)
	}
	add("A token has a form for each gap before it that a test tells apart. The tests ask about: ", r.gapNames())
	add("A type has a copy for each setting of the flags that it depends on, named by how it differs from the first. The flags are: ", r.flagNames())
	add("These types have numbered copies, one for each way to meet the tests of the next tokens: ", r.partedTypes())
	return notes
}
