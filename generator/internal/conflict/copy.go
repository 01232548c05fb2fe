package conflict

import "github.com/lrtag/lrtag/tagparse"

// specCopy is a Spec with types, fields, expressions and clauses of its own, so that
// tags can be tried on it. Its methods return the copy of a part, and make it only once,
// since the parts refer to each other in cycles.
type specCopy struct {
	spec    tagparse.Spec
	types   map[*tagparse.Type]*tagparse.Type
	fields  map[*tagparse.Field]*tagparse.Field
	exprs   map[*tagparse.Expr]*tagparse.Expr
	clauses map[*tagparse.Clause]*tagparse.Clause
}

func copySpec(spec *tagparse.Spec) *specCopy {
	c := &specCopy{
		spec:    *spec,
		types:   map[*tagparse.Type]*tagparse.Type{},
		fields:  map[*tagparse.Field]*tagparse.Field{},
		exprs:   map[*tagparse.Expr]*tagparse.Expr{},
		clauses: map[*tagparse.Clause]*tagparse.Clause{},
	}
	c.spec.Types = copyAll(spec.Types, c.typ)
	c.spec.Starts = copyAll(spec.Starts, c.typ)
	return c
}

func (c *specCopy) typ(original *tagparse.Type) *tagparse.Type {
	return copyOnce(c.types, original, func(t *tagparse.Type) {
		t.Streamed = c.typ(t.Streamed)
		t.Members = copyAll(t.Members, func(m tagparse.Member) tagparse.Member {
			m.Type = c.typ(m.Type)
			return m
		})
		t.Body = c.expr(t.Body)
		t.Fields = copyAll(t.Fields, c.field)
		t.Prec = c.clause(t.Prec)
	})
}

func (c *specCopy) field(original *tagparse.Field) *tagparse.Field {
	return copyOnce(c.fields, original, func(f *tagparse.Field) {
		f.Owner = c.typ(f.Owner)
		f.Clauses = copyAll(f.Clauses, c.clause)
		f.Nodes = copyAll(f.Nodes, c.typ)
		if f.Target != nil {
			target := *f.Target
			target.Node = c.typ(target.Node)
			f.Target = &target
		}
	})
}

func (c *specCopy) expr(original *tagparse.Expr) *tagparse.Expr {
	return copyOnce(c.exprs, original, func(e *tagparse.Expr) {
		e.Args = copyAll(e.Args, c.expr)
		e.Field = c.field(e.Field)
		e.Narrow = c.typ(e.Narrow)
		e.Flags = copyAll(e.Flags, func(flag tagparse.Flag) tagparse.Flag {
			flag.Like = c.field(flag.Like)
			return flag
		})
	})
}

func (c *specCopy) clause(original *tagparse.Clause) *tagparse.Clause {
	return copyOnce(c.clauses, original, func(clause *tagparse.Clause) {
		clause.Field = c.field(clause.Field)
		clause.Tokens = copyAll(clause.Tokens, c.expr)
	})
}

// copyOnce returns the copy of a part, or nil for nil. A new copy is
// recorded before relink replaces its references, which ends the cycles.
func copyOnce[T any](copies map[*T]*T, original *T, relink func(*T)) *T {
	if original != nil && copies[original] == nil {
		part := *original
		copies[original] = &part
		relink(&part)
	}
	return copies[original]
}

func copyAll[T any](list []T, copyOf func(T) T) (copies []T) {
	for _, element := range list {
		copies = append(copies, copyOf(element))
	}
	return copies
}
