package tagparse

import "slices"

// markTrailing finds each (?! LineEnd) that stands directly before skipped classes inside a capture.
// It says which comments the field gets and tests no token, so it becomes a mark on those classes.
func (r *structReader) markTrailing(e *Expr, isCaptured bool) {
	for _, arg := range e.Args {
		r.markTrailing(arg, isCaptured || e.Op == OpCapture)
	}
	if !isCaptured || e.Op != OpSequence {
		return
	}
	for i := len(e.Args) - 2; i >= 0; i-- {
		if !r.forbidsLineEnd(e.Args[i]) || !r.isOnlySkipped(e.Args[i+1]) {
			continue
		}
		for inner := range e.Args[i+1].All() {
			inner.IsTrailing = inner.Op == OpToken
		}
		e.Args = slices.Delete(e.Args, i, i+1)
	}
	if len(e.Args) == 1 {
		*e = *e.Args[0]
	}
}

// forbidsLineEnd reports whether e is (?! LineEnd), and the package has no class of that name.
func (r *reader) forbidsLineEnd(e *Expr) bool {
	return e.Op == OpNotAhead && e.Args[0].String() == "LineEnd" && r.patternsOf("LineEnd") == nil
}

// isOnlySkipped reports whether e is made of classes that are never scanned as tokens.
func (r *reader) isOnlySkipped(e *Expr) bool {
	switch e.Op {
	case OpToken:
		patterns := r.patternsOf(e.Class)
		return e.Text == "" && patterns != nil && !slices.ContainsFunc(patterns, func(p *Pattern) bool { return !p.Skip })
	case OpChoice, OpOptional, OpStar, OpPlus:
		return !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !r.isOnlySkipped(arg) })
	}
	return false
}

func (r *reader) patternsOf(class string) (patterns []*Pattern) {
	for _, mode := range r.spec.Lexicon.Modes {
		for _, p := range mode.Patterns {
			if p.Class == class {
				patterns = append(patterns, p)
			}
		}
	}
	return patterns
}
