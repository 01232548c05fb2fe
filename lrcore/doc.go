// Package lrcore builds LR parse tables.
//
// [Build] makes a minimal LR(k) automaton: every decision is the one that canonical
// LR(k) makes, precedence included, but a state is split only where a decision
// depends on it, and looks past the next token only where one token is too few.
//
// # Phases
//
// Build starts from LALR and repairs it where merged lookahead changes a decision.
//
//  1. LR(0) builds the item sets (lr0.go).
//  2. Lookahead computes LALR on demand (lookahead.go, first.go, solve.go).
//  3. Classify lists the inadequacies, and marks those whose outcome can vary with
//     the path to their state (inadequacy.go, classify.go).
//  4. Taint follows the tokens of those backwards, to the kernel items that can
//     supply them (origin.go, taint.go).
//  5. Split builds the machine again, carrying tainted lookahead only, and decides
//     each inadequacy in each copy (split.go, decide.go, precedence.go).
//  6. Merge joins the copies that differ in no decision (merge.go). If 5 would make too
//     many copies, 4 to 6 run on a few inadequacies at a time (stages.go, occur.go).
//  7. Deepen repeats 3 to 6 on strings of up to k tokens, for the conflicts that
//     are left (deepen.go).
//  8. Tabulate writes the rows and chooses default reductions (table.go).
//
// docs/automaton.md takes a small grammar through them, and argues why they are right.
//
// # Terms
//
// An item is a rule with a dot in it. A head item has the dot at the start. The kernel
// of a state is the items that it was entered with, and its core is the LR(0) state of
// which it is a copy. A round is one pass of phases 3 to 6; it splits a base machine.
//
// A prefix is the lookahead tokens that have been looked at so far. A fact is the set
// of tokens that can follow a prefix after a kernel item. The origin of an item's
// lookahead is the tokens that its state always supplies, and the facts that supply the
// rest. A fact is tainted for the tokens on which some decision depends. A context is
// a base state together with values for its tainted facts.
//
// A side is one thing that a state could do: a reduction, or a shift by the items of
// one precedence. An inadequacy is a lookahead string on which LALR gives a state more
// than one side, and each such side makes a contribution to it. A contribution holds in
// the contexts where its side can really read the string. A resolution is what precedence
// leaves of the sides that hold; if that is more than one action, they are a conflict. An
// outcome is the decision that results: an action, or a tree that peeks at more tokens.
//
// A combination is the contributions that hold together in one context. A tie is a conflict
// between two alternatives that match the same text (tie.go).
//
// A construct waits on a side if it has no precedence there and only that side lets it go on
// (waiting.go). Lookahead then comes before precedence (peekfirst.go).
//
// A fork is a conflict that is left to the parser, which follows all its sides (fork.go).
//
// A contextual keyword is a terminal with a [SymbolDef.Fallback], also called its class.
// An exclusion is a set of tokens that [Rule.NotBefore] takes out of a lookahead.
package lrcore
