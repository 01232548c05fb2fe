package tagparse

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strings"
)

// Diagnostic is a fault in a grammar, or a warning about it.
type Diagnostic struct {
	Pos     token.Position
	Message string
	Warning bool
}

// String returns the diagnostic as "file.go:line:col: message".
func (d Diagnostic) String() string {
	message := d.Message
	if d.Warning {
		message = "warning: " + message
	}
	if d.Pos.Filename == "" {
		return "lrtag: " + message
	}
	return d.Pos.String() + ": " + message
}

// Diagnostics collects all that is wrong with a grammar, so that one run reports it all.
type Diagnostics []Diagnostic

// Errorf adds a fault.
func (ds *Diagnostics) Errorf(pos token.Position, format string, args ...any) {
	*ds = append(*ds, Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (ds *Diagnostics) Warnf(pos token.Position, format string, args ...any) {
	*ds = append(*ds, Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...), Warning: true})
}

// Failed reports whether any diagnostic is more than a warning.
func (ds Diagnostics) Failed() bool {
	return slices.ContainsFunc(ds, func(d Diagnostic) bool { return !d.Warning })
}

// Sorted returns the diagnostics in source order, without repeats.
func (ds Diagnostics) Sorted() Diagnostics {
	return slices.Compact(slices.SortedFunc(slices.Values(ds), func(a, b Diagnostic) int {
		return cmp.Or(comparePositions(a.Pos, b.Pos), strings.Compare(a.Message, b.Message))
	}))
}

func comparePositions(a, b token.Position) int {
	return cmp.Or(strings.Compare(a.Filename, b.Filename), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

// Suggest returns "; did you mean NAME?" for the known name that is nearest to a
// misspelt one, or nothing if none is near.
func Suggest(misspelt string, known []string) string {
	best, least := "", max(1, len(misspelt)/3)+1
	for _, name := range known {
		if d := editDistance(strings.ToLower(misspelt), strings.ToLower(name)); d < least {
			best, least = name, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			d := i + j
			if i > 0 && j > 0 {
				d = 1 + min(rows[i-1][j], rows[i][j-1], rows[i-1][j-1])
				if a[i-1] == b[j-1] {
					d = rows[i-1][j-1]
				}
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d = min(d, rows[i-2][j-2]+1)
			}
			rows[i][j] = d
		}
	}
	return rows[len(a)][len(b)]
}
