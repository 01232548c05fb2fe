// Package compare tests and benchmarks lrtag's parsers against their peers.
// It is a module of its own so that lrtag does not depend on those peers.
//
// A language adds test files named after it and one benchmark that calls
// benchmarkParsers. The command in cmd/measure finds it by the names of its results.
package compare
