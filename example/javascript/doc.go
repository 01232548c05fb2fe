// Package javascript parses ECMAScript 2025.
package javascript

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

// Only a later => or = tells the parameters and patterns in (a, b) and [{a: b}] from expressions.
//
//lrtag:lookahead any
//lrtag:walk
