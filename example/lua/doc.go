// Package lua parses Lua 5.4.
//
// It accepts the grammar of the reference manual, in any encoding that extends ASCII. As in a
// file given to lua, a byte-order mark and a first line that starts with # may come first.
//
// Comments and empty statements are dropped. Each Pos is the byte offset of the node's first
// token. Literals keep their spelling, and [String.Value] decodes a string.
//
// # Differences from luac
//
// These are accepted, since they are no faults of syntax:
//
//   - a goto with no visible label, or one that jumps into the scope of a local;
//   - a label that is already defined;
//   - a break outside a loop;
//   - "..." outside a vararg function;
//   - an attribute other than const and close, or two close in one statement;
//   - an assignment to a const or close variable;
//   - code beyond luac's limits on locals, upvalues, registers, labels, jumps and nesting.
//     [Parser.MaxDepth] limits nesting instead.
//
// UTF-16 with a byte-order mark is accepted too, and a precompiled chunk is not.
// In a [SyntaxError] only LF starts a new line, while luac also counts a lone CR.
//
// # Precedence
//
// The manual's grammar is ambiguous where a statement could end before a parenthesis, as in
// "a = f (g)()". Lua reads on, so a call outranks whatever could end there.
//
//	0      statements that end in an expression
//	1–10   binary operators but ^
//	11     unary operators
//	12     ^
//	13     calls
package lua

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

//lrtag:lookahead 1
