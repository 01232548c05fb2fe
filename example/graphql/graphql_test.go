package graphql

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// shape prints a tree without its positions, empty fields and type arguments.
func shape(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return shape(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, shape(v.Index(i)))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		for _, f := range reflect.VisibleFields(v.Type()) {
			if field := v.FieldByIndex(f.Index); f.Name != "Pos" && !f.Anonymous && !field.IsZero() {
				parts = append(parts, f.Name+":"+shape(field))
			}
		}
		name, _, _ := strings.Cut(v.Type().Name(), "[")
		return name + "{" + strings.Join(parts, " ") + "}"
	}
	return fmt.Sprint(v)
}

type shapeCase struct{ src, want string }

func shapeCases() []shapeCase {
	return []shapeCase{
		{`{ a, b: c }`, `Operation{Selections:[Field{Name:a} Field{Alias:b Name:c}]}`},
		{`"d" mutation M("e" $v: [T!]! = [1] @c) @o(x: $v) { f }`,
			`Operation{Description:d Type:mutation Name:M Variables:[VariableDefinition{Description:e Name:v ` +
				`Type:Type{Elem:Type{Name:T NonNull:true} NonNull:true} Default:List{Values:[Int{Text:1}]} Directives:[Directive{Name:c}]}] ` +
				`Directives:[Directive{Name:o Arguments:[Argument{Name:x Value:Variable{Name:v}}]}] Selections:[Field{Name:f}]}`},
		{`{ f(a: [-0 1e3 "s" true false null E {k: $v} {} []]) }`,
			`Operation{Selections:[Field{Name:f Arguments:[Argument{Name:a Value:List{Values:[Int{Text:-0} Float{Text:1e3} String{Value:s} ` +
				`Boolean{Value:true} Boolean{} Null{} Enum{Name:E} Object{Fields:[Argument{Name:k Value:Variable{Name:v}}]} Object{} List{}]}}]}]}`},
		{`extend schema @a extend union U = | A | B extend directive @d @e`,
			`SchemaExtension{Directives:[Directive{Name:a}]} UnionExtension{Name:U Members:[TypeName{Name:A} TypeName{Name:B}]} ` +
				`DirectiveExtension{Name:d Directives:[Directive{Name:e}]}`},

		// Braces belong to the definition before them, if it can have any.
		{`enum E { a }`, `EnumDefinition{Name:E Values:[EnumValueDefinition{Name:a}]}`},
		{`scalar S { a }`, `ScalarDefinition{Name:S} Operation{Selections:[Field{Name:a}]}`},

		// Keywords as names.
		{`query query { query: fragment on true }`,
			`Operation{Type:query Name:query Selections:[Field{Alias:query Name:fragment} Field{Name:on} Field{Name:true}]}`},
		{`fragment fragment on on { ... on on { on } ...fragment ... { null } }`,
			`Fragment{Name:fragment On:TypeName{Name:on} Selections:[InlineFragment{On:TypeName{Name:on} Selections:[Field{Name:on}]} ` +
				`FragmentSpread{Name:fragment} InlineFragment{Selections:[Field{Name:null}]}]}`},
		{`type type type implements implements implements & type { type: type }`,
			`ObjectDefinition{Name:type} ObjectDefinition{Name:implements Interfaces:[TypeName{Name:implements} TypeName{Name:type}] ` +
				`Fields:[FieldDefinition{Name:type Type:Type{Name:type}}]}`},
		{`directive @on @repeatable repeatable on FIELD`,
			`DirectiveDefinition{Name:on Directives:[Directive{Name:repeatable}] Repeatable:true Locations:[DirectiveLocation{Name:FIELD}]}`},
		{`input input { null: true = FIELD false: null = null }`,
			`InputDefinition{Name:input Fields:[InputValueDefinition{Name:null Type:Type{Name:true} Default:Enum{Name:FIELD}} ` +
				`InputValueDefinition{Name:false Type:Type{Name:null} Default:Null{}}]}`},
	}
}

func TestShapes(t *testing.T) {
	for _, c := range shapeCases() {
		doc, err := ParseDocument("", c.src)
		if err != nil {
			t.Errorf("%s: %v", c.src, err)
		} else if got := shape(reflect.ValueOf(doc.Definitions)); got != "["+c.want+"]" {
			t.Errorf("%s:\n got %s\nwant [%s]", c.src, got, c.want)
		}
	}
}

func TestPositions(t *testing.T) {
	const src = "# é\n\"d\" type T {\n  f(a: [I] = 1): J @k\n}"
	doc, err := ParseSchemaDocument("", src)
	if err != nil {
		t.Fatal(err)
	}
	object := doc.Definitions[0].(*ObjectDefinition)
	field := object.Fields[0]
	arg := field.Arguments[0]
	for text, pos := range map[string]int{
		`"d"`: object.Pos, "f(": field.Pos, "a:": arg.Pos, "[": arg.Type.Pos, "I": arg.Type.Elem.Pos,
		"1": arg.Default.(*Int).Pos, "J": field.Type.Pos, "@": field.Directives[0].Pos,
	} {
		if want := strings.Index(src, text); pos != want {
			t.Errorf("%s is at %d, want %d", text, pos, want)
		}
	}
}

func TestStrings(t *testing.T) {
	for token, want := range map[string]string{
		`""`:                                   "",
		`"a\"\\\/\b\f\n\r\tz"`:                 "a\"\\/\b\f\n\r\tz",
		`"\u00e9\uD83D\ude00\u{1F600}\u{041}"`: "é😀😀A",
		`""""""`:                               "",
		"\"\"\" \n\t\n \"\"\"":                 "",
		`""" a """`:                            " a ",
		`""""a" ""\n\u"""`:                     `"a" ""\n\u`,
		`"""\""" \\""" \"" """`:                `""" \""" \"" `,
		"\"\"\"\n\n  a\n\n    b\n \n  \"\"\"":  "a\n\n  b",
		"\"\"\"\n    a\n  b\"\"\"":             "  a\nb",
		"\"\"\" a\n   b\n    c\"\"\"":          " a\nb\n c",
		"\"\"\"\r\n\ta\r\tb\r\n\"\"\"":         "a\nb",
	} {
		doc, err := ParseDocument("", token+" scalar S")
		if err != nil {
			t.Errorf("%q: %v", token, err)
		} else if got := doc.Definitions[0].(*ScalarDefinition).Description; got != want {
			t.Errorf("%q reads as %q, want %q", token, got, want)
		}
	}
}

// faults marks with ‸ where each error is.
func faults() []string {
	return []string{
		`‸`, `{ ‸}`, `{ a(‸) }`, `{ a ‸`, `"d" ‸{ a }`, `{ a: b‸: c }`,
		`fragment ‸on on T { a }`, `{ ...on ‸}`, `enum E { ‸null }`, `directive @d on ‸field`,
		`query ($a: T = [{k: ‸$b}]) { a }`, `query ($a: T @d(x: ‸$b)) { a }`, `scalar S @d(x: ‸$b)`,
		`type T { a ‸}`, `type T { a: I!‸! }`, `type T implements A ‸B`, `schema @a ‸`, `"d" ‸extend scalar S @a`,
		`extend schema ‸`, `extend scalar S ‸`, `extend type T ‸`, `extend interface I ‸`,
		`extend union U ‸`, `extend enum E ‸`, `extend input I ‸`, `extend directive @d ‸`,
		`{ a(x: [‸01]) }`, `{ a(x: [‸1a]) }`, `{ a(x: [‸1.5e]) }`, `{ a(x: ‸1.) }`,
		`{ a(x: [‸""" "]) }`, `{ a(x: ‸"""\""") }`, "{ a(x: ‸\"\n\") }",
		`{ a(x: ‸"\q") }`, `{ a(x: ‸"\uD800") }`, `{ a(x: ‸"\u{D800}") }`, `{ a(x: ‸"\u{110000}") }`,
	}
}

func TestFaults(t *testing.T) {
	for _, marked := range faults() {
		before, after, _ := strings.Cut(marked, "‸")
		_, err := ParseDocument("", before+after)
		if syntax, ok := errors.AsType[*SyntaxError](err); !ok || syntax.Offset != len(before) {
			t.Errorf("%s: got %v", marked, err)
		}
	}
}

func TestMessage(t *testing.T) {
	_, err := ParseDocument("in.graphql", "type T {\n  a Int\n}")
	if want := `in.graphql:2:5: unexpected "Int", expected "(" or ":"`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestStartTypes(t *testing.T) {
	if _, err := ParseQueryDocument("", "{ a } scalar S"); err == nil {
		t.Error("a query document may define a type")
	}
	if _, err := ParseSchemaDocument("", "scalar S { a }"); err == nil {
		t.Error("a schema document may hold a query")
	}
}
