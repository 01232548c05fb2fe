// Package migrate turns the options of a package's participle parsers into lrtag's directives.
//
// Deprecated: Run lrtag migrate, which also compares the two parsers.
package migrate

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/lrtag/lrtag/internal/migrate"
	"github.com/lrtag/lrtag/tagparse"
)

// Plan is what a package needs in order to switch.
type Plan struct {
	// Spec is the grammar with the plan's directives, or nil if that has faults.
	Spec *tagparse.Spec
	// Patience is the most tokens over which participle goes back.
	Patience int
	// IsMigrated means that the package already runs lrtag.
	IsMigrated bool
	// Calls says which calls to replace, and by what.
	Calls tagparse.Diagnostics

	plan migrate.Plan
}

// Read returns the plan for a package, or nil if it has no parser to read. After a fault the plan is incomplete.
func Read(config tagparse.Config, pattern string) (*Plan, tagparse.Diagnostics) {
	p, diags := migrate.Read(config, pattern)
	if p == nil {
		return nil, diags
	}
	return &Plan{Spec: p.Spec, Patience: p.Patience, IsMigrated: p.IsMigrated, Calls: p.Calls, plan: *p}, diags
}

// Add adds directives to the plan.
func (p *Plan) Add(directives ...string) { p.plan.Add(directives...) }

// String returns the directives, with comments that say where they go.
func (p *Plan) String() string { return p.plan.String() }

// Files returns the new content of each file that the plan changes, by its path.
func (p *Plan) Files() (map[string][]byte, error) { return p.plan.Files() }

// mentionedLine matches a place that a conflict message lists under its first line.
var mentionedLine = regexp.MustCompile(`(?m)^(\t +)(\S+\.go):(\d+):`)

// Locate moves messages to where their places are, with the plan written or not.
func (p *Plan) Locate(diags tagparse.Diagnostics, isWritten bool) (moved tagparse.Diagnostics) {
	moved = p.plan.Locate(diags, isWritten)
	if !isWritten {
		return moved
	}
	for i, d := range moved {
		moved[i].Message = mentionedLine.ReplaceAllStringFunc(d.Message, func(text string) string {
			parts := mentionedLine.FindStringSubmatch(text)
			line, _ := strconv.Atoi(parts[3])
			return fmt.Sprintf("%s%s:%d:", parts[1], parts[2], p.plan.WrittenLine(parts[2], line))
		})
	}
	return moved
}
