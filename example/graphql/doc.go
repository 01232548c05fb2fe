// Package graphql parses GraphQL, as of the September 2025 specification.
//
// [ParseDocument] takes definitions of every kind, [ParseQueryDocument] only operations and
// fragments, and [ParseSchemaDocument] only the type system. None of them validates.
// Like github.com/vektah/gqlparser, they also accept three additions to that edition:
//
//   - variables on a fragment: fragment F($x: Int) on T { a }
//   - directives on a directive's definition: directive @a @b on FIELD
//   - extensions of a directive: extend directive @a @b
//
// No word is reserved: "type type { type: type }" is a schema. Only a fragment cannot be
// named on, nor an enum value true, false or null.
//
// Strings and descriptions are decoded. Comments and commas are dropped. Each Pos is the byte
// offset of a node's first token, which is its description if it has one.
//
// # Differences from gqlparser
//
// These follow the specification. Refused here, but accepted by gqlparser v2.5.64:
//
//   - a document without definitions
//   - a schema definition without root operations: schema @a
//   - an enum value named true, false or null
//   - a variable in a directive of a variable definition or of an input extension
//   - an empty description on an extension: "" extend scalar S @a
//   - a string in place of the keyword on, implements, query, mutation or subscription
//   - a number that touches a name: [1a]
//   - half a surrogate pair: "\uD800"
//   - invalid UTF-8 in a string or comment
//
// Accepted here, but refused by gqlparser:
//
//   - a control character in a string or comment
//   - more than eight digits in a braced escape: "\u{000000041}"
//   - nesting deeper than 1,000 levels; the limit here is [Parser.MaxDepth]
//   - UTF-16 with a byte-order mark
//
// Read differently:
//
//   - A block string ends at the first three quotes of a run, and in gqlparser at the last three.
//     So """a"""" is an error here, and """a""""b" is two strings.
//   - The first line of a block string has no say in how much indentation the others lose.
//     In gqlparser it has.
package graphql

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

// No rule takes BadNumber or UnclosedBlockString. They stand for the specification's lookahead
// restrictions: being the longer match, they keep 01 and """ from being read as two tokens.

//lrtag:lookahead 1
//lrtag:token Name `[_A-Za-z]\w*`
//lrtag:token Int `-?(0|[1-9]\d*)`
//lrtag:token Float `-?(0|[1-9]\d*)(\.\d+|(\.\d+)?[eE][+-]?\d+)`
//lrtag:token BadNumber `-?\d+(\.\d+)?([eE][+-]?\d+)?[\w.]`
//lrtag:token String `"([^"\\\r\n]|\\["\\/bfnrt]|\\u(?i:[0-9a-cef][0-9a-f]{3}|d[0-7][0-9a-f]{2}|d[89ab][0-9a-f]{2}(?-i:\\u)d[c-f][0-9a-f]{2}|\{0*([0-9a-f]{1,3}|[1-9a-cef][0-9a-f]{3}|d[0-7][0-9a-f]{2}|([1-9a-f]|10)[0-9a-f]{4})\}))*"`
//lrtag:token BlockString `"""("?"?(\\"?"?)*([^"\\]|\\"""))*"""`
//lrtag:token UnclosedBlockString `"""`
//lrtag:skip Comment `#[^\r\n]*`
//lrtag:skip Space `[ \t\r\n,\x{FEFF}]+`
//lrtag:map String decodeString
//lrtag:map BlockString decodeBlockString
