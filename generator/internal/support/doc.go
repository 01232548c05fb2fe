// Package support is the runtime of every generated parser.
//
// The generator embeds these files as text, and the package bundle copies what one grammar
// needs. So they may use only the standard library and Go 1.23, and no two methods may share a
// name. The names that start with lr, and Parser and SyntaxError, are renamed on the way. The
// files whose names start with "tool" are not copied: they hold the feature constants, stand-ins
// for the generated code, and what the generator itself calls.
//
// # Phases
//
// A parse of valid input has one phase. The generated function run takes tokens from the
// scanner and builds the tree, with memory from slabs (parser.go, scanner.go, memory.go).
//
// If run rejects the input, the diagnoser reads it again with the recogniser, which runs
// the same automaton from tables and builds nothing. It finds the first token that cannot
// be shifted, and those that could have been (diagnose.go, recogniser.go, message.go).
//
// If the user asked for more than one error, recovery edits the list of tokens until the
// recogniser accepts it (recovery.go). Then run builds the tree from that list, so only one piece
// of code builds trees.
//
// Under lookahead any, run asks the chooser at each fork. That has the recogniser follow every side
// until one is left, and run then takes that one (choose.go, lockstep.go, fork.go, compare.go).
//
// For a contextual class or an implied terminator, the scanner asks what the parser can take (context.go, gaps.go).
//
// A stream uses the recogniser to find the end of each item, and then run on its tokens (stream.go).
//
// # Terms
//
//   - A token is a kind, and a span is its place in the input. A piece is a captured token's text.
//   - A virtual token takes up no input: a terminator at a line end, Newline, Indent or Dedent.
//   - A neighbour is what a pattern's test sees beside a token (neighbours.go).
//   - A search matches a pattern with a back-reference, for which there is no table (references.go).
//   - An invented token is one that recovery has inserted.
//   - A lexical error is a token that starts well and then goes wrong, such as an open string.
//   - To peek is to look at tokens after the next one, where one is too few to decide.
//   - A fork is a decision that peeking leaves open, and its sides are the actions that may be right.
//   - An edit replaces some tokens by others, and a repair is an edit that gets the parser past an error.
//   - A feature is a constant such as lrPeeks. Code that a feature rules out is not copied.
package support
