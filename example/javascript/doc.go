// Package javascript parses ECMAScript 2025 scripts and modules, with the web's extensions and without JSX.
//
// The tree is shaped like ESTree, and has its names. Literals keep their spelling, parentheses
// are nodes, and comments are dropped. Where ESTree tells two forms apart by a flag and they
// have different fields, each is a type: a[b] is an [IndexExpression], and a++ a [PostfixExpression].
//
// # Flags
//
//	Yield, Await  the word is an operator, not a name
//	ForHead       in is no operator, and a declaration has no semicolon
//	Binding       a pattern declares names, so it cannot hold a.b
//	Default       after export default, a declaration needs no name
//
// # Accepted beyond the standard
//
//   - Early errors, which need scopes or a count: a name declared twice, an unknown label, a second
//     default in a switch, return outside a function, a misplaced super or new.target.
//   - All that only strict mode forbids, such as 017, "\1", with, or let as a name.
//   - As the target of an assignment, anything in parentheses. As a parameter of an arrow, [a.b].
//   - Any escape in a template, and any text in a regular expression.
//   - A word directly after a number, as in 3in[], and a keyword with an escape as a name.
//   - Any parameters for a getter or a setter.
//   - In the head of a for-in or a for-of, an initialiser, several declarators, or async as the target.
//   - After new: super(), import() and a?.b. Also ?? beside || or && without parentheses.
//   - In a module: await as a name inside a plain function, and the comments <!-- and -->.
//     So a<!--b, which there means a < !--b, needs a blank.
//
// Names may have the letters that Go's package unicode knows.
package javascript

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

// Only a later => or = tells the parameters and patterns in (a, b) and [{a: b}] from expressions.
//
//lrtag:lookahead any
//lrtag:walk
