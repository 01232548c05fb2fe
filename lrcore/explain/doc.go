// Package explain finds sentences of a grammar: examples of its conflicts, and random ones.
//
// Every sentence is run through the automaton before it is returned, so it honours
// precedence. All searches are bounded by steps, and give the same result on every run.
//
// # Phases
//
// An example of a conflict is found in five steps.
//
//  1. The automaton is indexed, so that it can be walked backwards and take either side
//     of a conflict (table.go), and each symbol gets its shortest tree (tree.go).
//  2. The distances from each state to a whole sentence are measured (distance.go).
//  3. An approximation tries to prove that no input has two trees (apart.go).
//  4. A search runs two parsers from the conflict, guided by the distances (search.go).
//  5. Their actions are replayed as trees, which the automaton must confirm (trace.go).
//
// The same search finds sentences that are lost (lost.go): it runs until one parser meets an
// error, and a parser that tries every side checks the result (accepts.go).
//
// Random sentences (sample.go) need only the grammar and the shortest trees.
//
// # Terms
//
// A side is one action of a conflict: a reduction, or the shift. A configuration is the
// stacks of both parsers, with the tokens that may come next. The frontier holds the
// configurations that the search has yet to expand. An entrance is the transitions from
// one state to another. The distance of a stack is the fewest tokens that make it a
// sentence; a guide is the distances with the token of the conflict coming next. An aim
// is an alternative of the grammar that no random sentence has taken yet.
package explain
