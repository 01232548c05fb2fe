package project

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/generate"
)

// Part says which package of a folder a job is for.
type Part uint8

// The parts of a folder.
const (
	// AnyPart is whichever has a grammar.
	AnyPart Part = iota
	// OwnPart is the package itself, where the external tests have a line of their own.
	OwnPart
	// ExternalPart is the external tests.
	ExternalPart
)

// Run is what a command, a line or several lines together ask for one generated file.
type Run struct {
	generate.Flags
	// KeepStarts puts Starts before the package's own start types, not in their place.
	KeepStarts bool
	// Files are those that were named in place of the package.
	Files []string
	Part  Part
	// LineFiles are the files of the package's own lines, and IsNamed means that a line surely names the package.
	LineFiles []string
	IsNamed   bool

	env []string
}

// over returns the run of a command whose flags override those of a line. Tags add up.
func (r Run) over(line Run) Run {
	if len(line.Starts) > 0 && (len(r.Starts) == 0 || r.KeepStarts) {
		r.Starts = slices.Concat(r.Starts, line.Starts)
		r.KeepStarts = false
	}
	r.Lookahead = cmp.Or(r.Lookahead, line.Lookahead)
	r.Prefix = cmp.Or(r.Prefix, line.Prefix)
	r.Output = cmp.Or(r.Output, line.Output)
	r.Part = line.Part
	if len(r.Files) == 0 {
		r.Files = line.Files
	}
	return r.joined(line)
}

// joined adds what holds for a generated file whichever line writes it.
func (r Run) joined(other Run) Run {
	r.Tags = slices.Concat(r.Tags, other.Tags)
	r.LineFiles = slices.Concat(r.LineFiles, other.LineFiles)
	r.IsNamed = r.IsNamed || other.IsNamed
	if len(r.env) == 0 {
		r.env = other.env
	}
	return r
}

// overAll returns the runs that a command makes of a package's lines. Of several, its flags pick those that they fit.
func (r Run) overAll(lines []Run) (runs []Run) {
	for _, line := range lines {
		if len(lines) == 1 || line.Part != AnyPart && len(lines) == len(parts(lines)) || r.fits(line) {
			runs = append(runs, r.over(line))
		}
	}
	switch {
	case len(runs) > 0:
		return runs
	case len(lines) > 0 && r.KeepStarts:
		// A type to try out need not be a start type of any line.
		return []Run{r.over(lines[0])}
	}
	for _, line := range lines {
		r.LineFiles = slices.Concat(r.LineFiles, line.LineFiles)
		r.IsNamed = r.IsNamed || line.IsNamed
	}
	return []Run{r}
}

// parts returns the parts that some run is for.
func parts(runs []Run) map[Part]bool {
	found := map[Part]bool{}
	for _, r := range runs {
		found[r.Part] = true
	}
	return found
}

// fits reports whether a command means a line, judged by the most telling flag that it gives.
func (r Run) fits(line Run) bool {
	switch {
	case r.Output != "":
		return filepath.Clean(r.Output) == filepath.Clean(line.Output)
	case len(r.Files) > 0 && len(line.Files) > 0:
		return slices.Contains(line.Files, r.Files[0])
	case r.Prefix != "":
		return r.Prefix == line.Prefix
	case len(r.Starts) > 0:
		return slices.Contains(line.Starts, r.Starts[0])
	}
	return true
}

// runsOf returns the runs that the command makes in a folder, and all that the folder's lines ask for.
func (p *planner) runsOf(folder *Folder, calls []call) (chosen, all []Run) {
	calls = p.callsFor(folder, calls)
	hasExternal := slices.ContainsFunc(calls, func(c call) bool { return c.isIn(folder) && c.isExternal() })
	var own []Run
	for _, c := range calls {
		if c.isIn(folder) {
			own = p.add(own, p.runOf(c, folder, hasExternal))
		}
	}
	var running []Run
	for _, c := range calls {
		runs := []Run{p.runOf(c, folder, hasExternal)}
		if !c.isIn(folder) {
			// A line elsewhere is a command like any other, and so overrides the package's own lines.
			runs = runs[0].overAll(own)
		}
		for _, r := range runs {
			all = p.add(all, r)
		}
		if p.isRunning(c) {
			running = runs
		}
	}
	if running == nil {
		return p.command().overAll(all), all
	}
	// The line that go generate is running takes no flags from its neighbours, except for the tags of its output.
	for _, r := range running {
		r.KeepStarts = p.KeepStarts && len(r.Starts) == 0
		chosen = append(chosen, r.joined(all[p.indexOfOutput(all, r)]))
	}
	return chosen, all
}

// callsFor returns the calls that name a folder. Weak and dormant ones count only for want of others.
func (p *planner) callsFor(folder *Folder, calls []call) []call {
	var sure, doubtful []call
	for _, c := range calls {
		switch {
		case c.Reaches(folder.Dir, folder.PkgPath) == generate.NotAtAll:
		case c.isDormant && p.isWildcard:
		case c.isDormant || c.IsWeak && !p.isRunning(c):
			doubtful = append(doubtful, c)
		default:
			sure = append(sure, c)
		}
	}
	// A wildcard elsewhere says nothing of this package in particular.
	if slices.ContainsFunc(sure, func(c call) bool { return c.isIn(folder) || c.Reaches(folder.Dir, folder.PkgPath) == generate.ByName }) {
		return sure
	}
	return append(sure, doubtful...)
}

func (c call) isIn(folder *Folder) bool { return filepath.Dir(c.Path) == folder.Dir }

func (c call) isExternal() bool {
	return strings.HasSuffix(c.Path, "_test.go") && strings.HasSuffix(c.Package, "_test")
}

func (p *planner) runOf(c call, folder *Folder, hasExternal bool) Run {
	r := Run{Flags: c.Flags, Files: c.Files(), env: c.Env}
	r.IsNamed = !c.IsWeak && c.Reaches(folder.Dir, folder.PkgPath) == generate.ByName
	if !c.isIn(folder) {
		return r
	}
	r.LineFiles = []string{c.Path}
	if c.isExternal() {
		r.Part = ExternalPart
	} else if hasExternal {
		r.Part = OwnPart
	}
	return r
}

// isRunning reports whether this command is the one on a line.
func (p *planner) isRunning(c call) bool {
	return c.Path == p.goFile && slices.Equal(c.Starts, p.Starts) && slices.Equal(c.Tags, p.Tags) && slices.Equal(c.Files(), p.files) &&
		c.Lookahead == p.Lookahead && c.Prefix == p.Prefix && c.Output == p.Output
}

// add puts a run in place of an earlier one for the same file, which it would overwrite.
func (p *planner) add(runs []Run, r Run) []Run {
	i := p.indexOfOutput(runs, r)
	if i < 0 {
		return append(runs, r)
	}
	runs[i] = r.joined(runs[i])
	return runs
}

// indexOfOutput returns the index of the run that writes the same file as r, or -1.
func (p *planner) indexOfOutput(runs []Run, r Run) int {
	output := func(r Run) string {
		if i := slices.IndexFunc(r.Files, p.namesOutput); r.Output == "" && i >= 0 {
			return r.Files[i] // The file stands for the name in its directive.
		}
		return filepath.Clean(r.Output)
	}
	return slices.IndexFunc(runs, func(other Run) bool { return other.Part == r.Part && output(other) == output(r) })
}
