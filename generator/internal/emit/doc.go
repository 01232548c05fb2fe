// Package emit writes a lowered grammar and its automaton out as a Go file.
//
// # Phases
//
//  1. Plan works out how little the parser must push and read (plan.go, prologue.go),
//     and which features the grammar needs (features.go).
//  2. Builders turn each rule into the statements that fill its struct (builders.go,
//     reduction.go, captures.go, constants.go, single.go, positions.go).
//     Equal ones are shared (calls.go).
//  3. Run is the automaton. A small one becomes a graph (flow.go), whose equal parts are
//     joined (sharing.go) and which is written as labels and switches (flowcode.go).
//     A large one becomes tables and a loop (driver.go, driverloop.go).
//  4. The scanner gets code for the hot states of its DFA (hotstates.go, matcher.go),
//     and a table for all of it (scantable.go).
//  5. The API and the cold tables are written (api.go, walk.go, tables.go).
//  6. The runtime is copied from the package support, as far as the file refers to it (runtime.go).
//  7. The finished file is checked for clashes with the user's names (clashes.go).
//
// Code is written as templates in which each $ stands for an argument (writer.go).
// A name that starts with lr is the file's own, and gets the user's prefix.
//
// # Terms
//
//   - A slot is one symbol of one rule.
//   - A frame is an entry of the parser's stack. Only a state in which a rule has just begun takes a new one.
//   - A prologue is what a state does on entry, before it looks at the next token.
//   - A state is blind if it has one action, whatever comes next.
//   - A column is the gotos of the nonterminals that go alike from every state.
//   - A value stack holds the finished nodes of one Go type until their parent is built.
//   - A chain is the rules of one struct, from its head through its tails. They are reduced
//     one after another, last first, so they can hand values on in fields of the parser.
//   - A slab hands out the nodes of one type from chunks.
//   - A state of the DFA is hot if it has code.
package emit
