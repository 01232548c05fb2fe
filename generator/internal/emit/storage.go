package emit

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/tagparse"
)

// storage says where nodes wait for their parents, and where their memory comes from.
//
// A finished struct does not know which of its interfaces it will serve as. So types
// that share a member share one stack, whose type is the interface that has all their
// structs. Only if there is none is it any.
type storage struct {
	*writer
	stacks  map[*tagparse.Type]*nodeStack
	pointer map[*tagparse.Type]bool // Whether a struct waits as a pointer.
	slabs   typeutil.Map            // From a type to the name of its slab.
	names   namer
	// assertions holds the name of the function for each interface, if sharesAssertions is set.
	assertions       typeutil.Map
	sharesAssertions bool

	// The parser's fields: those that hold trees, those that hold scratch space, and
	// those that last only while one struct is built.
	slabFields, scratchFields, chainFields []parserField
}

type parserField struct {
	name string
	typ  jen.Code
}

type nodeStack struct {
	name string
	// elem is nil for any.
	elem        types.Type
	isInterface bool
}

func newStorage(w *writer, all []*tagparse.Type) *storage {
	s := &storage{writer: w, stacks: map[*tagparse.Type]*nodeStack{}, pointer: map[*tagparse.Type]bool{}, names: namer{"parse": true}}
	index := map[*tagparse.Type]int{}
	for i, t := range all {
		index[t] = i
	}
	families := partition.NewSets(len(all))
	for _, t := range all {
		for _, m := range t.Members {
			families.Join(index[t], index[m.Type])
			s.pointer[m.Type] = s.pointer[m.Type] || m.Pointer
		}
		for _, f := range t.Fields {
			if f.Target != nil && f.Target.Node != nil && f.Target.Pointer {
				s.pointer[f.Target.Node] = true
			}
			for _, node := range f.Nodes {
				// The nodes of one list wait together. A single one is taken from whatever stack it is on.
				if f.Target.List != nil || f.Target.Repeats {
					families.Join(index[f.Nodes[0]], index[node])
				}
				s.pointer[node] = s.pointer[node] || slices.Contains(f.Target.Node.Members, tagparse.Member{Type: node, Pointer: true})
			}
		}
	}
	members := make([][]*tagparse.Type, len(all))
	for i, t := range all {
		members[families.Find(i)] = append(members[families.Find(i)], t)
	}
	for _, family := range members {
		if family != nil {
			s.addStack(family)
		}
	}
	for _, t := range all {
		for _, f := range t.Fields {
			if f.Nodes != nil {
				s.stacks[f.Target.Node] = s.stacks[f.Nodes[0]]
			}
		}
	}
	return s
}

func (s *storage) addStack(family []*tagparse.Type) {
	structs := len(slices.DeleteFunc(slices.Clone(family), (*tagparse.Type).IsInterface))
	stack := &nodeStack{isInterface: len(family) > 1}
	namesake := family[0]
	if i := slices.IndexFunc(family, func(t *tagparse.Type) bool { return len(t.Members) == structs }); i >= 0 {
		namesake = family[i]
		stack.elem = namesake.Go
		for _, m := range namesake.Members {
			s.pointer[m.Type] = m.Pointer
		}
	} else if !stack.isInterface {
		stack.elem = s.heldType(namesake)
	}
	stack.name = s.addScratch(namesake.Name, "Stack", jen.Index().Add(s.goType(stack.elem)))
	for _, t := range family {
		s.stacks[t] = stack
	}
}

// heldType returns the type that a struct has while it waits.
func (s *storage) heldType(t *tagparse.Type) types.Type {
	if s.pointer[t] {
		return types.NewPointer(t.Go)
	}
	return t.Go
}

func (s *storage) addScratch(hint, suffix string, typ jen.Code) string {
	name := s.names.fresh(hint, suffix)
	s.scratchFields = append(s.scratchFields, parserField{name, typ})
	return name
}

// scratch returns the scratch field of that name, and makes it if it is new.
func (s *storage) scratch(name, typ string) jen.Code {
	if !s.names[name] {
		s.addScratch(name, "", s.code(typ))
	}
	return jen.Id("p").Dot(name)
}

// chain returns the field of that name that lasts while one struct is built, and makes it if it is new.
func (s *storage) chain(name string, typ jen.Code) jen.Code {
	if !slices.ContainsFunc(s.chainFields, func(f parserField) bool { return f.name == name }) {
		s.chainFields = append(s.chainFields, parserField{name, typ})
	}
	return jen.Id("p").Dot("chain").Dot(name)
}

func (s *storage) stack(t *tagparse.Type) jen.Code { return jen.Id("p").Dot(s.stacks[t].name) }

func (s *storage) push(stack, value jen.Code) jen.Code {
	return s.code("$ = append($, $)", stack, stack, value)
}

// slab returns the arguments that take memory for values of a type.
func (s *storage) slab(t types.Type) jen.Code { return s.code("&$, &p.archive", s.slabField(t)) }

func (s *storage) slabField(t types.Type) jen.Code {
	if s.slabs.At(t) == nil {
		hint := types.TypeString(t, withoutPackage)
		if _, anonymous := t.(*types.Struct); anonymous {
			hint = "struct"
		} else if _, ok := t.(*types.Pointer); ok {
			hint += " pointer"
		}
		name := s.names.fresh(hint, "Slab")
		s.slabs.Set(t, name)
		s.slabFields = append(s.slabFields, parserField{name, s.code("lrSlab[$]", s.goType(t))})
	}
	return jen.Id("p").Dot("slabs").Dot(s.slabs.At(t).(string))
}

// boxed returns a pointer to a copy of value, or the value itself.
func (s *storage) boxed(value jen.Code, t types.Type, pointer bool) jen.Code {
	if pointer {
		return s.code("lrHold($, $)", s.slab(t), value)
	}
	return value
}

// reshaped returns a waiting struct as a pointer, or as a value.
func (s *storage) reshaped(value jen.Code, t *tagparse.Type, pointer bool) jen.Code {
	if s.pointer[t] && !pointer {
		return jen.Op("*").Add(value)
	}
	return s.boxed(value, t.Go, pointer && !s.pointer[t])
}

// asFieldValue returns a value from the stack of node as a field holds it. The field may be wider.
func (s *storage) asFieldValue(value jen.Code, node *tagparse.Type, target *tagparse.Target) jen.Code {
	wide := target.Node
	if wide.IsInterface() && !node.IsInterface() && !s.stacks[node].isInterface {
		i := slices.IndexFunc(wide.Members, func(m tagparse.Member) bool { return m.Type == node })
		value = jen.Add(s.goType(wide.Go)).Call(s.reshaped(value, node, wide.Members[i].Pointer))
		return s.boxed(value, wide.Go, target.Pointer)
	}
	return s.fromStack(value, s.stacks[node], wide, target.Pointer)
}

// assertion returns the function that asserts an interface. Go keeps a cache for each place that
// does so, and fills it slowly, so one place is quicker than the hundreds that a large parser would have.
func (s *storage) assertion(t types.Type) jen.Code {
	if s.assertions.At(t) == nil {
		name := s.aliasNames.fresh("lrAssert "+types.TypeString(t, withoutPackage), "")
		s.assertions.Set(t, name)
		s.aliases.add(s.code("//go:noinline\nfunc $(node any) $ { return node.($) }", s.own(name), s.goType(t), s.goType(t)))
	}
	return s.own(s.assertions.At(t).(string))
}

func withoutPackage(*types.Package) string { return "" }

// fromStack returns a value from a stack as a t, or as a pointer to one.
func (s *storage) fromStack(value jen.Code, stack *nodeStack, t *tagparse.Type, pointer bool) jen.Code {
	if !t.IsInterface() {
		if stack.isInterface {
			value = jen.Add(value).Assert(s.goType(s.heldType(t)))
		}
		return s.reshaped(value, t, pointer)
	}
	var odd block
	for _, m := range t.Members {
		if m.Pointer != s.pointer[m.Type] && s.stacks[m.Type] == stack {
			odd.add(s.code("case $:\nreturn $", s.goType(s.heldType(m.Type)), s.reshaped(jen.Id("v"), m.Type, m.Pointer)))
		}
	}
	switch {
	case odd != nil:
		value = s.code("func(v $) $ {\nswitch v := v.(type) {\n$\n}\nreturn any(v).($)\n}($)", s.goType(stack.elem), s.goType(t.Go), odd.lines(), s.goType(t.Go), value)
	case stack.elem == nil && s.sharesAssertions:
		value = jen.Add(s.assertion(t.Go)).Call(value)
	case stack.elem == nil || !types.Identical(stack.elem, t.Go):
		value = jen.Add(value).Assert(s.goType(t.Go))
	}
	return s.boxed(value, t.Go, pointer)
}
