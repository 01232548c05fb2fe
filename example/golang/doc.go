// Package golang parses Go 1.26.
//
// Like go/parser, it accepts a superset of Go where only a type checker could tell more:
//
//   - A type may stand wherever an expression may, and type arguments are expressions.
//     There, *T and <-chan T are a [Unary], p.T is a [Selector] and T[A] is an [Index].
//   - "type T[P *C] E" declares an array, as the specification says. So does any type
//     whose only parameter has a constraint that starts with * or (, even if that can be
//     no expression. With a comma after it, the parameter is [TypeSpec.Spelt].
//   - x.(type) may stand outside a switch, and any simple statement may be a switch's
//     tag or a select's case.
//   - An escape may name any code point, and an old octal number may hold 8 and 9.
//
// Comments and empty statements are dropped. Each Pos is a byte offset.
//
// # Precedence
//
// The lowest levels settle "if x == T {", where the brace starts the block. A brace can
// follow the end of an expression only in a header. There the ending outranks
// [NamedLit]; everywhere else the two never meet.
//
//	0      NamedLit
//	1      simple statements and headers
//	2–6    binary operators
//	7      unary operators
//	9      selectors, calls, indexes and other literals
//	10     types that end in another type
//	11     qualified and instantiated type names
package golang

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

//lrtag:lookahead 1
//lrtag:walk
//lrtag:token Ident `[\pL_][\pL\p{Nd}_]*`
//lrtag:token Number `(0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+)i?`
//lrtag:token Number `(\d(_?\d)*(\.(\d(_?\d)*)?)?|\.\d(_?\d)*)([eE][+-]?\d(_?\d)*)?i?`
//lrtag:token Number `0[xX]((_?[0-9a-fA-F])+\.?|(_?[0-9a-fA-F])*\.[0-9a-fA-F](_?[0-9a-fA-F])*)[pP][+-]?\d(_?\d)*i?`
//lrtag:token Rune `'([^'\\\n]|\\([abfnrtv\\']|[0-3][0-7]{2}|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}))'`
//lrtag:token String `"([^"\\\n]|\\([abfnrtv\\"]|[0-3][0-7]{2}|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}))*"`
//lrtag:token String "`[^`]*`"
//lrtag:token UnclosedComment `/\*`
//lrtag:skip Comment `//[^\n]*`
//lrtag:skip Comment `/\*(?s:.*?)\*/`
//lrtag:skip Space `[ \t\r\n]+`
//lrtag:reserved Ident
//lrtag:terminator ";" after Ident Number Rune String "break" "continue" "fallthrough" "return" "++" "--" ")" "]" "}"
