package main

import (
	"cmp"
	"strings"
)

// record is a JSON object, as encoding/json decodes it.
type record = map[string]any

// truth is SQL's three-valued logic, ordered so that AND is min and OR is max.
type truth int

const (
	no truth = iota - 1
	unknown
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

func (t truth) negatedIf(not bool) truth {
	if not {
		return -t
	}
	return t
}

func (l *Logic) test(r record) truth {
	if strings.EqualFold(l.Op, "AND") {
		return min(l.Left.test(r), l.Right.test(r))
	}
	return max(l.Left.test(r), l.Right.test(r))
}

func (n *Not) test(r record) truth { return -n.X.test(r) }

func (p *Paren) test(r record) truth { return p.X.test(r) }

func (c *Compare) test(r record) truth { return compare(c.Left.value(r), c.Op, c.Right.value(r)) }

func (in *In) test(r record) truth {
	x, found := in.X.value(r), no
	for _, item := range in.List {
		found = max(found, compare(x, "=", item.value(r)))
	}
	return found.negatedIf(in.Not)
}

func (b *Between) test(r record) truth {
	x := b.X.value(r)
	return min(compare(x, ">=", b.Low.value(r)), compare(x, "<=", b.High.value(r))).negatedIf(b.Not)
}

func (n *IsNull) test(r record) truth { return truthOf(n.X.value(r) == nil).negatedIf(n.Not) }

func (f *Field) value(r record) any {
	var v any = r
	for _, name := range f.Path {
		object, _ := v.(record)
		v = object[name]
	}
	return v
}

func (n *Number) value(record) any { return n.Value }
func (s *String) value(record) any { return s.Value }
func (b *Bool) value(record) any   { return b.Value }
func (*Null) value(record) any     { return nil }

func compare(x any, op string, y any) truth {
	sign, ok := order(x, y)
	if !ok {
		return unknown
	}
	switch op {
	case "=":
		return truthOf(sign == 0)
	case "<":
		return truthOf(sign < 0)
	case "<=":
		return truthOf(sign <= 0)
	case ">":
		return truthOf(sign > 0)
	case ">=":
		return truthOf(sign >= 0)
	}
	return truthOf(sign != 0)
}

// order is not ok for nulls, lists, objects and values of different types.
func order(x, y any) (sign int, ok bool) {
	switch x := x.(type) {
	case float64:
		y, ok := y.(float64)
		return cmp.Compare(x, y), ok
	case string:
		y, ok := y.(string)
		return cmp.Compare(x, y), ok
	case bool:
		y, ok := y.(bool)
		return cmp.Compare(truthOf(x), truthOf(y)), ok
	}
	return 0, false
}
