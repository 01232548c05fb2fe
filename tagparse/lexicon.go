package tagparse

import (
	"go/token"
	"go/types"
	"strings"
)

// Lexicon is what the directives say about tokens.
type Lexicon struct {
	// Modes starts with Root.
	Modes      []*Mode
	MatchFirst bool
	Bytes      bool
	// Indent is the place of the indent directive, if there is one.
	Indent token.Position
	// Reserved lists classes, all of whose keywords are reserved, and single keywords.
	Reserved []Word
	// Overlap lists, likewise, the keywords that their class matches everywhere.
	Overlap    []Word
	IgnoreCase []Word
	Transforms []Transform
	Terminator *Terminator
	// Implied is set, in place of Terminator, for a terminator that the parser supplies.
	Implied *Implied
	// Contextual lists the classes that are scanned only where the grammar can take them.
	Contextual []Word
	// Lexer makes the hand-written lexer that stands in for the scanner, or is nil.
	Lexer types.Object
}

// Mode is a set of patterns that the scanner tries together.
type Mode struct {
	Name     string
	Pos      token.Position
	Patterns []*Pattern // With those of included modes in place.
	// HasRoot means that it is Root or includes it, and so scans the literals that no class matches.
	HasRoot bool
	// Returns means that it is left where none of its patterns matches.
	Returns bool
}

// Pattern is one way to scan a token of a class.
type Pattern struct {
	Class  string
	Regexp string
	Pos    token.Position
	Skip   bool
	Push   *Mode
	Pop    bool
	// Switch is the mode that replaces the current one, or nil.
	Switch *Mode
	// Scan is the function that ends the token, or nil.
	Scan types.Object
	// Word means that it does not match before a letter, a digit or an underscore.
	Word bool
	// Default marks a pattern of the default set.
	Default bool
}

// Transform changes the captured text of a class.
type Transform struct {
	Class Word
	// Func is nil for upper case, if Upper is set, and else for Go-style unquoting.
	Func  types.Object
	Upper bool
}

// Terminator is the token that a line end stands for after certain others.
type Terminator struct {
	Text  Word
	After []Word
}

// Implied is the token that is supplied where the next one cannot be taken.
type Implied struct {
	Text Word
	// Before lists the tokens before which it needs no line end.
	Before []Word
}

// defaultPatterns returns Go's token classes, in an order that also suits "match first".
func defaultPatterns(pos token.Position) []*Pattern {
	const (
		decimal = `[0-9](_?[0-9])*`
		hex     = `[0-9a-fA-F](_?[0-9a-fA-F])*`
		power   = `[eE][+-]?` + decimal
	)
	patterns := []*Pattern{
		{Class: "Space", Regexp: `[ \t\r\n]+`, Skip: true},
		{Class: "Comment", Regexp: `//[^\n]*|/\*(?s:.*?)\*/`, Skip: true},
		{Class: "Ident", Regexp: `[\pL_][\pL\p{Nd}_]*`},
		{Class: "Float", Regexp: `0[xX](_?` + hex + `(\.(` + hex + `)?)?|\.` + hex + `)[pP][+-]?` + decimal +
			`|(` + decimal + `\.(` + decimal + `)?|\.` + decimal + `)(` + power + `)?|` + decimal + power},
		{Class: "Int", Regexp: `0[xX]_?` + hex + `|0[oO](_?[0-7])+|0[bB](_?[01])+|` + decimal},
		{Class: "String", Regexp: `"([^"\\\n]|\\.)*"`},
		{Class: "RawString", Regexp: "`[^`]*`"},
		{Class: "Char", Regexp: `'([^'\\\n]|\\.[0-9a-fA-F]*)'`},
		{Class: "Punct", Regexp: `[^ \t\r\n]`},
	}
	for _, p := range patterns {
		p.Pos, p.Default = pos, true
	}
	return patterns
}

func (r *reader) readLexicon() {
	lex := &r.spec.Lexicon
	text := types.Typ[types.String]
	for _, d := range r.directives {
		switch {
		case d.is("match") && d.takes("n", &r.diags):
			lex.MatchFirst = d.says(0, "first", &r.diags)
		case d.is("bytes"):
			lex.Bytes = d.takes("", &r.diags)
		case d.is("indent") && d.takes("", &r.diags):
			lex.Indent = d.pos
		case d.is("reserved") && d.takes("w+", &r.diags):
			lex.Reserved = append(lex.Reserved, d.args...)
		case d.is("ignorecase") && d.takes("n+", &r.diags):
			lex.IgnoreCase = append(lex.IgnoreCase, d.args...)
		case d.is("overlap") && d.takes("w+", &r.diags):
			lex.Overlap = append(lex.Overlap, d.args...)
		case d.is("unquote", "upper") && d.takes("n+", &r.diags):
			for _, class := range d.args {
				lex.Transforms = append(lex.Transforms, Transform{Class: class, Upper: d.is("upper")})
			}
		case d.is("map") && d.takes("nn", &r.diags):
			f := r.lookUpFunc(d, d.args[1], "func(text string) (string, error)", func(t types.Type) bool {
				return hasSignature(t, []types.Type{text}, text, errorType())
			})
			lex.Transforms = append(lex.Transforms, Transform{Class: d.args[0], Func: f})
		case d.is("contextual") && d.takes("n+", &r.diags):
			lex.Contextual = append(lex.Contextual, d.args...)
		case d.is("terminator") && len(d.args) > 1 && d.args[1].Text == "implied":
			lex.Implied = r.readImplied(d)
		case d.is("terminator") && d.takes("tnw+", &r.diags) && d.says(1, "after", &r.diags):
			lex.Terminator = &Terminator{Text: d.args[0], After: d.args[2:]}
		case d.is("lexer") && d.takes("n", &r.diags):
			lex.Lexer = r.lookUpFunc(d, d.args[0], "func(src string) L, where L has the method Next() (class string, start, end int, err error)", makesLexer)
		}
	}
	r.readModes()
}

func (r *reader) readImplied(d directive) *Implied {
	if len(d.args) == len("tn") && d.takes("tn", &r.diags) {
		return &Implied{Text: d.args[0]}
	}
	if len(d.args) > len("tn") && d.takes("tnnw+", &r.diags) && d.says(2, "before", &r.diags) {
		return &Implied{Text: d.args[0], Before: d.args[3:]}
	}
	return nil
}

func makesLexer(t types.Type) bool {
	text, number := types.Typ[types.String], types.Typ[types.Int]
	f, ok := t.Underlying().(*types.Signature)
	if !ok || f.Results().Len() != 1 || !hasSignature(f, []types.Type{text}, f.Results().At(0).Type()) {
		return false
	}
	next := types.NewMethodSet(f.Results().At(0).Type()).Lookup(nil, "Next")
	return next != nil && hasSignature(next.Type(), nil, text, number, number, errorType())
}

// lookUpFunc finds a function of the package, or of one that the directive's file imports.
func (r *reader) lookUpFunc(d directive, name Word, want string, fits func(types.Type) bool) types.Object {
	first, second, qualified := strings.Cut(name.Text, ".")
	scope := r.types.Scope().Innermost(d.at)
	if scope == nil {
		scope = r.types.Scope()
	}
	_, obj := scope.LookupParent(first, token.NoPos)
	if pkg, ok := obj.(*types.PkgName); ok && qualified && token.IsExported(second) {
		obj = pkg.Imported().Scope().Lookup(second)
	} else if qualified {
		obj = nil
	}
	if _, isType := obj.(*types.TypeName); obj == nil || isType {
		r.diags.Errorf(name.Pos, "there is no function %s; declare it as %s", name.Text, want)
	} else if !fits(obj.Type()) {
		r.diags.Errorf(name.Pos, "%s has the wrong type; declare it as %s", name.Text, want)
	}
	return obj
}
