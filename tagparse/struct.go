package tagparse

import (
	"go/token"
	"go/types"
	"slices"
)

// structReader joins the tags of one struct.
type structReader struct {
	*reader
	rule   *Type
	words  []word
	end    token.Position
	broken bool
}

func (r *reader) readStruct(rule *Type, s *types.Struct) {
	rule.Body = &Expr{Op: OpSequence, Pos: rule.Pos} // Marks it as a struct while its fields refer to it.
	sr := structReader{reader: r, rule: rule}
	sr.readFields(s, nil, nil)
	sr.readPositions()
	if sr.broken {
		return
	}
	if len(sr.words) == 0 {
		r.diags.Errorf(rule.Pos, "%s has a precedence but no grammar; add a parser key", rule.Name)
		return
	}
	body, fault := parseBody(sr.words, sr.end)
	if sr.report(fault) {
		return
	}
	rule.Body = body
	sr.markTrailing(body, false)
	sr.checkNesting(body, nil)
	for _, f := range rule.Fields {
		r.readTarget(f)
	}
	r.linkFlags(rule)
}

func (r *structReader) report(fault *Diagnostic) bool {
	if fault != nil {
		r.diags = append(r.diags, *fault)
		r.broken = true
	}
	return fault != nil
}

func (r *structReader) readFields(s *types.Struct, outer Path, within []*types.Struct) {
	for i := range s.NumFields() {
		path := append(slices.Clip(outer), s.Field(i))
		pos := r.fset.Position(s.Field(i).Pos())
		if inner := r.flattened(s, i); inner != nil {
			switch fields := inner.Underlying().(*types.Struct); {
			case !r.isTagged(fields, nil):
			case isAmong(fields, append(within, s)):
				r.report(faultAt(pos, "%s embeds itself; name the field and tag it with @@", r.nameOf(inner)))
			default:
				r.noteEmbedded(path)
				r.readFields(fields, path, append(within, s))
			}
		} else if s.Field(i).Embedded() && isInvalid(s.Field(i).Type()) {
			r.report(faultAt(pos, "the embedded type %s is undefined, or its package does not load", s.Field(i).Name()))
		} else if keys := readTag(r.tagOf(s, i)); !r.report(keys.fault) && keys.tagged() {
			r.readField(&Field{Owner: r.rule, Path: path, Pos: pos}, keys)
		}
	}
}

// noteEmbedded records an embedded struct that must be allocated before its fields are set.
func (r *structReader) noteEmbedded(path Path) {
	_, pointer := pointee(path.Last().Type())
	if !pointer || slices.ContainsFunc(r.rule.Embedded, func(p Path) bool { return slices.Equal(p, path) }) {
		return
	}
	if !r.canSet(path.Last()) {
		r.report(faultAt(r.rule.Pos, "%s embeds a pointer to the unexported %s of another package; export it", r.rule.Name, path.Last().Name()))
	}
	r.rule.Embedded = append(r.rule.Embedded, path)
}

func (r *reader) canSet(field *types.Var) bool { return field.Exported() || field.Pkg() == r.types }

func (r *structReader) readField(f *Field, keys tagKeys) {
	r.rule.Fields = append(r.rule.Fields, f)
	f.Grammar, f.IsBare = keys.grammar.text, keys.bare
	if keys.prec.text != "" {
		r.readPrec(f, keys.prec)
	}
	var words []word
	if keys.grammar.text != "" {
		var fault *Diagnostic
		words, fault = lex(keys.grammar, f)
		r.report(fault)
		r.end = keys.grammar.places[len(keys.grammar.text)]
	}
	if len(words) == 0 && len(f.Clauses) > 0 {
		words = captureListed(f)
	}
	r.words = append(r.words, words...)
}

func (r *structReader) readPrec(f *Field, tag sourceText) {
	words, fault := lex(tag, f)
	if r.report(fault) {
		return
	}
	clauses, fault := parseClauses(words, tag.places[len(tag.text)])
	if r.report(fault) {
		return
	}
	for _, c := range clauses {
		switch {
		case len(c.Tokens) > 0:
			f.Clauses = append(f.Clauses, c)
		case r.rule.Prec != nil:
			r.diags.Errorf(c.Pos, "%s already has a precedence, in %s; list the tokens that this clause is for, or remove it", r.rule.Name, r.rule.Prec.Field.Name())
		default:
			r.rule.Prec = c
		}
	}
}

// captureListed returns the words of @(a | b | …) for the tokens that the clauses of f list.
func captureListed(f *Field) []word {
	mark := func(text string) word { return word{wordMark, text, f.Clauses[0].Pos, f} }
	words := []word{mark("@"), mark("(")}
	for _, c := range f.Clauses {
		for _, t := range c.Tokens {
			words = append(words, word{wordLiteral, t.Text, t.Pos, f})
			if t.Class != "" {
				words = append(words, mark(":"), word{wordName, t.Class, t.Pos, f})
			}
			words = append(words, mark("|"))
		}
	}
	words[len(words)-1] = mark(")")
	return words
}

// checkNesting refuses what cannot stand inside a capture or a test.
func (r *structReader) checkNesting(e, capture *Expr) {
	switch e.Op {
	case OpAhead, OpNotAhead:
		r.checkTest(e)
		return
	case OpCapture, OpNode:
		if capture != nil {
			r.diags.Errorf(e.Pos, "%s stands inside the capture %s, which takes only tokens; remove one @", e, capture)
			return
		}
		capture = e
	}
	for _, arg := range e.Args {
		r.checkNesting(arg, capture)
	}
}

// checkTest refuses a test that could look at any number of tokens, or that would fill a field.
func (r *structReader) checkTest(test *Expr) {
	for e := range test.All() {
		switch e.Op {
		case OpCapture, OpNode:
			r.diags.Errorf(e.Pos, "%s takes no input, so it cannot capture; remove the @, and spell out the tokens", test)
		case OpStar, OpPlus, OpNonEmpty:
			r.diags.Errorf(e.Pos, "%s cannot hold *, + or !, since a test has a fixed length; remove it, and let the parser look ahead with //lrtag:lookahead any", test)
		default:
			continue
		}
		return
	}
}

func isOneToken(e *Expr) bool {
	if e.Op == OpChoice || e.Op == OpNot {
		return !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !isOneToken(arg) })
	}
	return e.Op == OpToken || e.Op == OpEOF
}
