package emit

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/tagparse"
)

// piece returns the captured text of the token at span.
func (e *emitter) piece(span jen.Code, text lower.Text) jen.Code {
	piece := e.code("p.piece($)", span)
	if text.Virtual {
		piece = e.code("p.pieceOr($, $)", span, jen.Lit(text.Stand))
	}
	if text.PlainLineEnds {
		piece = e.code("lrWithLF($)", piece)
	}
	switch {
	case text.Transform == nil:
		return piece
	case text.Transform.Upper:
		return e.code("p.mapped($, lrUpper)", piece)
	case text.Transform.Func == nil:
		return e.code("p.mapped($, lrUnquote)", piece)
	}
	return e.code("p.mapped($, $)", piece, e.object(text.Transform.Func))
}

// isCall reports whether f takes its tokens by a method of the user's.
func isCall(f *tagparse.Field) bool {
	return f.Target.Kind == tagparse.IntoCapturer || f.Target.Kind == tagparse.IntoUnmarshaler
}

// pieces returns the stack on which the tokens of f wait.
func (r *reduction) pieces(f *tagparse.Field) jen.Code {
	name := r.shared("pieces", f, func(g *tagparse.Field) bool { return g.Target.Node == nil && r.waits(g) })
	return r.storage.scratch(name, "[]lrPiece")
}

// storePiece stores one token in dst: a field, or an element of its list.
func (r *reduction) storePiece(dst jen.Code, f *tagparse.Field, piece jen.Code) block {
	t := f.Target
	if isCall(f) {
		return slices.Concat(r.allocate(dst, t), block{r.convertBy(dst, f, piece, piece)}, r.placeValue(dst, f, piece))
	}
	var value jen.Code
	size := num(0)
	if t.Kind != tagparse.IntoString && t.Kind != tagparse.IntoBool {
		size = num(lower.BitSize(t.Base))
	}
	switch t.Kind {
	case tagparse.IntoString:
		value = r.converted(r.code("$.text", piece), types.String, t.Base)
	case tagparse.IntoInt:
		value = r.converted(r.code("p.toInt($, $)", piece, size), types.Int64, t.Base)
	case tagparse.IntoUint:
		value = r.converted(r.code("p.toUint($, $)", piece, size), types.Uint64, t.Base)
	case tagparse.IntoFloat:
		value = r.converted(r.code("p.toFloat($, $)", piece, size), types.Float64, t.Base)
	default:
		return r.storeBool(dst, f, piece)
	}
	return block{r.code("$ = $", dst, r.storage.boxed(value, t.Base, t.Pointer))}
}

// storeBool stores whether a token is in the input, and is not the word false where that counts.
func (r *reduction) storeBool(dst jen.Code, f *tagparse.Field, piece jen.Code) block {
	t := f.Target
	var value jen.Code
	switch {
	case r.SpelledBools[f]:
		value = r.code("p.isTrue($)", piece)
	case r.plan.isFlag(f) && t.Repeats && t.Pointer:
		// A flag is stored once for each token, and an invented one must not clear it.
		value = r.code("p.isPresent($) || $ != nil && bool(*$)", piece, dst, dst)
	case r.plan.isFlag(f) && t.Repeats:
		value = r.code("p.isPresent($) || bool($)", piece, dst)
	default:
		value = r.code("p.isPresent($)", piece)
	}
	return block{r.code("$ = $", dst, r.storage.boxed(r.converted(value, types.Bool, t.Base), t.Base, t.Pointer))}
}

// textFor returns how to read the token of a slot for its field.
func (r *reduction) textFor(slot lower.Slot) lower.Text {
	text := slot.Text
	if r.plan.isFlag(slot.Into) {
		text.Transform = nil
	}
	if slot.Into.Target.Kind == tagparse.IntoBool && text.Virtual {
		text.Stand = "true" // With no text, an Indent would pass for invented.
	}
	return text
}

func (r *reduction) allocate(dst jen.Code, t *tagparse.Target) block {
	if !t.Pointer {
		return nil
	}
	return block{r.code("$ = lrNew($)", dst, r.storage.slab(t.Base))}
}

// convertBy calls the user's method on dst. A failure is reported at the first of the pieces.
func (r *reduction) convertBy(dst jen.Code, f *tagparse.Field, first, pieces jen.Code) jen.Code {
	if hasNamedPointer(f) {
		dst = r.code("(*$)", dst)
	}
	var call jen.Code
	if f.Target.Kind == tagparse.IntoUnmarshaler {
		call = r.code("$.UnmarshalText([]byte($.text))", dst, first)
	} else {
		call = r.code("$.Capture(lrTexts($, $))", dst, r.storage.slab(types.Typ[types.String]), pieces)
	}
	return r.code("if !p.isInvented($) {\np.check($, $)\n}", pieces, first, call)
}

// storePieces stores all the tokens that wait for f.
func (r *reduction) storePieces(f *tagparse.Field) {
	t, dst, piece := f.Target, r.dst(f.Path), jen.Id("piece")
	var body block
	switch {
	case t.List != nil:
		body = r.fillList(f, r.code("len(pieces)"), r.code("i, piece := range pieces"), r.storePiece(jen.Id("list[i]"), f, piece))
	case t.Kind == tagparse.IntoCapturer:
		body = append(r.allocate(dst, t), r.code("for rest := pieces; len(rest) > 0; {\nvar batch []lrPiece\nbatch, rest = lrCutBatch(rest)\n$\n}",
			r.convertBy(dst, f, jen.Id("batch[0]"), jen.Id("batch..."))))
		body.add(r.placeValue(dst, f, jen.Id("pieces..."))...)
	case isCall(f):
		body = append(r.allocate(dst, t), r.code("for _, piece := range pieces").Block(r.convertBy(dst, f, piece, piece)))
		body.add(r.placeValue(dst, f, jen.Id("pieces..."))...)
	case t.Kind == tagparse.IntoBool:
		body = r.storePiece(dst, f, r.code("pieces[len(pieces)-1]"))
	default:
		body = r.storePiece(dst, f, r.code("p.joinPieces(pieces)"))
	}
	r.body.add(r.code("if pieces := $; len(pieces) > 0", r.gathered(f)).Block(body...))
}

// gathered returns the tokens that wait for f, in batches if they go to one Capture method.
func (r *reduction) gathered(f *tagparse.Field) jen.Code {
	if !r.capturesComments(f) {
		return r.code("lrDrain(&$)", r.pieces(f))
	}
	r.reads.frames = true
	r.reads.gap = true
	claim := r.code("&p.scanner.comments, lrDrain(&$), frames[0].gap, gap, p.readComment", r.gaps(f))
	if f.Target.Kind == tagparse.IntoCapturer && f.Target.List == nil {
		return r.code("p.claims.claimBatches(&$, $)", r.storage.scratch("batches", "[]lrPiece"), claim)
	}
	return r.code("p.claims.claim($)", claim)
}

func (e *emitter) capturesComments(f *tagparse.Field) bool { return e.CommentFields[f] }

// gaps returns the stack of the points at which f captures comments.
func (r *reduction) gaps(f *tagparse.Field) jen.Code {
	return r.storage.scratch(r.shared("gaps", f, r.capturesComments), "[]lrGap")
}

// noteGaps notes the comment captures before slot i. With comments, every slot has a frame.
func (r *reduction) noteGaps(captures []lower.CommentCapture, i int) {
	for _, c := range slices.Backward(captures) {
		r.reads.frames = true
		r.needsMethod = true
		trailing := c.Trailing << 1
		fields := block{r.code("frames[$].gap", num(i)), classBits(r.withTrailing(c.Classes) &^ trailing), jen.Lit(c.OneBatch)}
		fields.addIf(r.HasTrailing, classBits(trailing))
		r.body.add(r.storage.push(r.gaps(c.Into), r.code("lrGap").Values(fields...)))
	}
}

// withTrailing returns all the bits that a comment of some classes can have.
func (e *emitter) withTrailing(classes lower.CommentClasses) lower.CommentClasses {
	if e.HasTrailing {
		return classes | classes<<1
	}
	return classes
}

func classBits(classes lower.CommentClasses) jen.Code { return jen.Lit(uint64(classes)) }

// readComment writes the method that turns a comment into captured text.
func (e *emitter) readComment() jen.Code {
	var body block
	var seen lower.CommentClasses
	for _, rule := range e.Scanner.Rules {
		if c := rule.Class; c != nil && c.Comment&^seen != 0 && (c.Transform != nil || e.Scanner.ClassHasOnlyLF(c)) {
			seen |= c.Comment
			text := lower.Text{Transform: c.Transform, PlainLineEnds: e.Scanner.ClassHasOnlyLF(c)}
			isOfClass := e.code("c.class == $", classBits(c.Comment))
			if e.HasTrailing {
				isOfClass = e.code("c.class&$ != 0", classBits(e.withTrailing(c.Comment)))
			}
			body.add(jen.If(isOfClass).Block(jen.Return(e.piece(e.code("c.lrSpan"), text))))
		}
	}
	return e.code("func (p *lrParser) readComment(c lrComment) lrPiece").Block(append(body, e.code("return p.piece(c.lrSpan)"))...)
}
