package compare

import (
	"fmt"
	"strconv"

	"github.com/lrtag/lrtag/example/graphql"
	"github.com/vektah/gqlparser/v2/ast"
)

// This file turns lrtag's trees into gqlparser's. Positions are kept for the nodes
// that both start at the same token: fields, arguments and values.

func graphqlQuery(doc *graphql.QueryDocument) *ast.QueryDocument {
	var out ast.QueryDocument
	for _, def := range doc.Definitions {
		switch d := def.(type) {
		case *graphql.Operation:
			operation := ast.Operation(d.Type)
			if d.Type == graphql.Shorthand {
				operation = ast.Query
			}
			out.Operations = append(out.Operations, &ast.OperationDefinition{
				Description: d.Description, Operation: operation, Name: d.Name, VariableDefinitions: graphqlEach(d.Variables, graphqlVariable),
				Directives: graphqlDirectives(d.Directives), SelectionSet: graphqlEach(d.Selections, graphqlSelection),
			})
		case *graphql.Fragment:
			out.Fragments = append(out.Fragments, &ast.FragmentDefinition{
				Description: d.Description, Name: d.Name, VariableDefinition: graphqlEach(d.Variables, graphqlVariable), TypeCondition: d.On.Name,
				Directives: graphqlDirectives(d.Directives), SelectionSet: graphqlEach(d.Selections, graphqlSelection),
			})
		}
	}
	return &out
}

func graphqlVariable(v *graphql.VariableDefinition) *ast.VariableDefinition {
	return &ast.VariableDefinition{
		Description: v.Description, Variable: v.Name, Type: graphqlType(v.Type),
		DefaultValue: graphqlValue(v.Default), Directives: graphqlDirectives(v.Directives),
	}
}

func graphqlSelection(selection graphql.Selection) ast.Selection {
	switch s := selection.(type) {
	case *graphql.Field:
		alias := s.Alias
		if alias == "" {
			alias = s.Name
		}
		return &ast.Field{
			Position: &ast.Position{Start: s.Pos}, Alias: alias, Name: s.Name, Arguments: graphqlEach(s.Arguments, graphqlArgument),
			Directives: graphqlDirectives(s.Directives), SelectionSet: graphqlEach(s.Selections, graphqlSelection),
		}
	case *graphql.FragmentSpread:
		return &ast.FragmentSpread{Name: s.Name, Directives: graphqlDirectives(s.Directives)}
	case *graphql.InlineFragment:
		return &ast.InlineFragment{
			TypeCondition: graphqlTypeName(s.On), Directives: graphqlDirectives(s.Directives), SelectionSet: graphqlEach(s.Selections, graphqlSelection),
		}
	}
	panic(fmt.Sprintf("unknown selection %T", selection))
}

func graphqlSchema(doc *graphql.SchemaDocument) *ast.SchemaDocument {
	var out ast.SchemaDocument
	for _, def := range doc.Definitions {
		switch d := def.(type) {
		case *graphql.SchemaDefinition:
			out.Schema = append(out.Schema, &ast.SchemaDefinition{
				Description: d.Description, Directives: graphqlDirectives(d.Directives), OperationTypes: graphqlEach(d.Roots, graphqlRoot),
			})
		case *graphql.SchemaExtension:
			out.SchemaExtension = append(out.SchemaExtension, &ast.SchemaDefinition{
				Directives: graphqlDirectives(d.Directives), OperationTypes: graphqlEach(d.Roots, graphqlRoot),
			})
		case *graphql.DirectiveDefinition:
			out.Directives = append(out.Directives, &ast.DirectiveDefinition{
				Description: d.Description, Name: d.Name, Arguments: graphqlEach(d.Arguments, graphqlArgumentDefinition),
				Directives: graphqlDirectives(d.Directives), IsRepeatable: d.Repeatable,
				Locations: graphqlEach(d.Locations, func(l *graphql.DirectiveLocation) ast.DirectiveLocation { return ast.DirectiveLocation(l.Name) }),
			})
		case *graphql.DirectiveExtension:
			out.DirectiveExtensions = append(out.DirectiveExtensions, &ast.DirectiveDefinition{Name: d.Name, Directives: graphqlDirectives(d.Directives)})
		default:
			if typ := graphqlTypeDefinition(def); typ != nil {
				out.Definitions = append(out.Definitions, typ)
			} else {
				out.Extensions = append(out.Extensions, graphqlTypeExtension(def))
			}
		}
	}
	return &out
}

// graphqlTypeDefinition returns nil for an extension.
func graphqlTypeDefinition(def graphql.TypeSystemDefinition) *ast.Definition {
	switch d := def.(type) {
	case *graphql.ScalarDefinition:
		return &ast.Definition{Kind: ast.Scalar, Description: d.Description, Name: d.Name, Directives: graphqlDirectives(d.Directives)}
	case *graphql.ObjectDefinition:
		return &ast.Definition{Kind: ast.Object, Description: d.Description, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Interfaces: graphqlEach(d.Interfaces, graphqlTypeName), Fields: graphqlEach(d.Fields, graphqlField)}
	case *graphql.InterfaceDefinition:
		return &ast.Definition{Kind: ast.Interface, Description: d.Description, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Interfaces: graphqlEach(d.Interfaces, graphqlTypeName), Fields: graphqlEach(d.Fields, graphqlField)}
	case *graphql.UnionDefinition:
		return &ast.Definition{Kind: ast.Union, Description: d.Description, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Types: graphqlEach(d.Members, graphqlTypeName)}
	case *graphql.EnumDefinition:
		return &ast.Definition{Kind: ast.Enum, Description: d.Description, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			EnumValues: graphqlEach(d.Values, graphqlEnumValue)}
	case *graphql.InputDefinition:
		return &ast.Definition{Kind: ast.InputObject, Description: d.Description, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Fields: graphqlEach(d.Fields, graphqlInputField)}
	}
	return nil
}

func graphqlTypeExtension(def graphql.TypeSystemDefinition) *ast.Definition {
	switch d := def.(type) {
	case *graphql.ScalarExtension:
		return &ast.Definition{Kind: ast.Scalar, Name: d.Name, Directives: graphqlDirectives(d.Directives)}
	case *graphql.ObjectExtension:
		return &ast.Definition{Kind: ast.Object, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Interfaces: graphqlEach(d.Interfaces, graphqlTypeName), Fields: graphqlEach(d.Fields, graphqlField)}
	case *graphql.InterfaceExtension:
		return &ast.Definition{Kind: ast.Interface, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Interfaces: graphqlEach(d.Interfaces, graphqlTypeName), Fields: graphqlEach(d.Fields, graphqlField)}
	case *graphql.UnionExtension:
		return &ast.Definition{Kind: ast.Union, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Types: graphqlEach(d.Members, graphqlTypeName)}
	case *graphql.EnumExtension:
		return &ast.Definition{Kind: ast.Enum, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			EnumValues: graphqlEach(d.Values, graphqlEnumValue)}
	case *graphql.InputExtension:
		return &ast.Definition{Kind: ast.InputObject, Name: d.Name, Directives: graphqlDirectives(d.Directives),
			Fields: graphqlEach(d.Fields, graphqlInputField)}
	}
	panic(fmt.Sprintf("unknown definition %T", def))
}

func graphqlRoot(r *graphql.RootOperation) *ast.OperationTypeDefinition {
	return &ast.OperationTypeDefinition{Operation: ast.Operation(r.Operation), Type: r.Type.Name}
}

func graphqlField(f *graphql.FieldDefinition) *ast.FieldDefinition {
	return &ast.FieldDefinition{
		Description: f.Description, Name: f.Name, Arguments: graphqlEach(f.Arguments, graphqlArgumentDefinition),
		Type: graphqlType(f.Type), Directives: graphqlDirectives(f.Directives),
	}
}

func graphqlInputField(v *graphql.InputValueDefinition) *ast.FieldDefinition {
	return &ast.FieldDefinition{
		Description: v.Description, Name: v.Name, Type: graphqlType(v.Type),
		DefaultValue: graphqlValue(v.Default), Directives: graphqlDirectives(v.Directives),
	}
}

func graphqlArgumentDefinition(v *graphql.InputValueDefinition) *ast.ArgumentDefinition {
	return &ast.ArgumentDefinition{
		Description: v.Description, Name: v.Name, Type: graphqlType(v.Type),
		DefaultValue: graphqlValue(v.Default), Directives: graphqlDirectives(v.Directives),
	}
}

func graphqlEnumValue(v *graphql.EnumValueDefinition) *ast.EnumValueDefinition {
	return &ast.EnumValueDefinition{Description: v.Description, Name: v.Name, Directives: graphqlDirectives(v.Directives)}
}

func graphqlType(t *graphql.Type) *ast.Type {
	if t == nil {
		return nil
	}
	return &ast.Type{NamedType: t.Name, Elem: graphqlType(t.Elem), NonNull: t.NonNull}
}

func graphqlTypeName(t *graphql.TypeName) string {
	if t == nil {
		return ""
	}
	return t.Name
}

func graphqlDirectives[V graphql.Value](directives []*graphql.Directive[V]) ast.DirectiveList {
	return graphqlEach(directives, func(d *graphql.Directive[V]) *ast.Directive {
		return &ast.Directive{Name: d.Name, Arguments: graphqlEach(d.Arguments, graphqlArgument)}
	})
}

func graphqlArgument[V graphql.Value](a *graphql.Argument[V]) *ast.Argument {
	return &ast.Argument{Position: &ast.Position{Start: a.Pos}, Name: a.Name, Value: graphqlValue(a.Value)}
}

func graphqlValue(value graphql.Value) *ast.Value {
	switch v := value.(type) {
	case nil:
		return nil
	case *graphql.Variable:
		return graphqlLeaf(v.Pos, ast.Variable, v.Name)
	case *graphql.Int:
		return graphqlLeaf(v.Pos, ast.IntValue, v.Text)
	case *graphql.Float:
		return graphqlLeaf(v.Pos, ast.FloatValue, v.Text)
	case *graphql.String:
		return graphqlLeaf(v.Pos, ast.StringValue, v.Value)
	case *graphql.Boolean:
		return graphqlLeaf(v.Pos, ast.BooleanValue, strconv.FormatBool(v.Value))
	case *graphql.Null:
		return graphqlLeaf(v.Pos, ast.NullValue, "null")
	case *graphql.Enum:
		return graphqlLeaf(v.Pos, ast.EnumValue, v.Name)
	case *graphql.List[graphql.Value]:
		return graphqlList(v)
	case *graphql.List[graphql.Const]:
		return graphqlList(v)
	case *graphql.Object[graphql.Value]:
		return graphqlObject(v)
	case *graphql.Object[graphql.Const]:
		return graphqlObject(v)
	}
	panic(fmt.Sprintf("unknown value %T", value))
}

func graphqlLeaf(pos int, kind ast.ValueKind, raw string) *ast.Value {
	return &ast.Value{Position: &ast.Position{Start: pos}, Kind: kind, Raw: raw}
}

func graphqlList[V graphql.Value](list *graphql.List[V]) *ast.Value {
	value := graphqlLeaf(list.Pos, ast.ListValue, "")
	value.Children = graphqlEach(list.Values, func(v V) *ast.ChildValue { return &ast.ChildValue{Value: graphqlValue(v)} })
	return value
}

func graphqlObject[V graphql.Value](object *graphql.Object[V]) *ast.Value {
	value := graphqlLeaf(object.Pos, ast.ObjectValue, "")
	value.Children = graphqlEach(object.Fields, func(f *graphql.Argument[V]) *ast.ChildValue {
		return &ast.ChildValue{Name: f.Name, Value: graphqlValue(f.Value)}
	})
	return value
}

func graphqlEach[From, To any](list []From, convert func(From) To) (out []To) {
	for _, item := range list {
		out = append(out, convert(item))
	}
	return out
}
