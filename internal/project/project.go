// Package project works out what a command is to load: which packages, in which build and with which flags.
//
// A go:generate line that runs lrtag is a call, and holds for the packages that it names, wherever it
// stands. A package's calls come to one run for each generated file. The command's own flags pick
// among those runs and override them. A job is such a run with the files that its build tags select.
// Every command starts from these jobs, which is why -check agrees with go generate.
package project

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/buildtag"
	"github.com/lrtag/lrtag/internal/generate"
)

// Request is a command line.
type Request struct {
	generate.Flags
	KeepStarts bool
	Dir        string
	Patterns   []string
	// GoFile is the file in Dir that go generate is working on, if any.
	GoFile string
	// Overlay holds, by absolute path, what to read in place of some files.
	Overlay map[string][]byte
}

// Job is one generated file to be.
type Job struct {
	Run
	Folder *Folder
	Build  Build
	// IsOptional means that only a wildcard names the package, which may well have no grammar.
	IsOptional bool
	// Others are the runs for the package's other generated files.
	Others []Run
}

type planner struct {
	Request
	target
	goFile     string // The path of GoFile.
	isWildcard bool
	// base is the build before any line adds to it.
	base Build
	// listings holds the folders that match the patterns, by the key of a build.
	listings map[string][]*Folder
}

// Jobs returns the jobs of a request, package by package.
func Jobs(request Request) ([]Job, error) {
	p, err := newPlanner(request)
	if err != nil {
		return nil, err
	}
	folders, err := p.list(p.base)
	isLoose := len(p.files) > 0 && (err != nil || len(folders) != 1 || !folders[0].has(p.files))
	if isLoose {
		folders, err = list(p.dir, p.base, p.files)
	}
	if err != nil {
		return nil, err
	}
	dirs := searchedFolders(p.dir)
	for _, folder := range folders {
		dirs = append(dirs, folder.Dir)
	}
	calls := p.findCalls(dirs)
	if isLoose {
		// Files outside the package, such as those with the tag "ignore", are not what its other lines mean.
		calls = slices.DeleteFunc(calls, func(c call) bool { return !slices.Contains(c.Files(), p.files[0]) && !slices.Contains(p.files, c.Path) })
	}
	if p.isWildcard {
		folders = p.withTaggedFolders(folders, calls)
	}
	var jobs []Job
	for _, folder := range folders {
		chosen, all := p.runsOf(folder, calls)
		for _, run := range chosen {
			job, err := p.jobOf(run, folder)
			if err != nil {
				return nil, err
			}
			job.Others = slices.DeleteFunc(slices.Clone(all), func(other Run) bool { return p.indexOfOutput([]Run{other}, run) == 0 })
			jobs = append(jobs, job)
		}
	}
	return jobs, nil
}

func newPlanner(request Request) (*planner, error) {
	dir, err := filepath.Abs(request.Dir)
	if err != nil {
		return nil, err
	}
	p := &planner{Request: request, target: locate(dir, request.Patterns), listings: map[string][]*Folder{}}
	p.isWildcard = slices.ContainsFunc(p.patterns, func(pattern string) bool { return strings.Contains(pattern, "...") })
	p.base, err = askBuild(p.dir, nil)
	if err != nil {
		return nil, err
	}
	p.base = p.base.with(p.Tags...)
	if p.GoFile != "" {
		p.goFile = filepath.Join(dir, p.GoFile)
		p.base = p.base.with(p.tagsOfGoFile(p.goFile)...)
	}
	p.base = p.including(p.base, p.files)
	return p, nil
}

// command returns the run that the command line asks for by itself.
func (p *planner) command() Run {
	return Run{Flags: p.Flags, KeepStarts: p.KeepStarts, Files: p.files}
}

func (p *planner) list(build Build) ([]*Folder, error) {
	if folders, ok := p.listings[build.Key()]; ok {
		return folders, nil
	}
	folders, err := list(p.dir, build, p.patterns)
	if err == nil {
		p.listings[build.Key()] = folders
	}
	return folders, err
}

// withTaggedFolders adds the packages that a wildcard matches only in the build of a line that names them.
func (p *planner) withTaggedFolders(folders []*Folder, calls []call) []*Folder {
	folders = slices.Clone(folders)
	isKnown := map[string]bool{}
	for _, folder := range folders {
		isKnown[folder.Dir] = true
	}
	for _, c := range calls {
		build, err := p.buildOf(Run{Flags: c.Flags, Files: c.Files(), LineFiles: []string{c.Path}, env: c.Env})
		if err != nil || c.isDormant {
			continue // A faulty line matters only to the packages that it names, and is reported there.
		}
		tagged, _ := p.list(build)
		for _, folder := range tagged {
			if !isKnown[folder.Dir] && c.Reaches(folder.Dir, folder.PkgPath) != generate.NotAtAll {
				isKnown[folder.Dir] = true
				folders = append(folders, folder)
			}
		}
	}
	return folders
}

func (p *planner) buildOf(run Run) (Build, error) {
	build := p.base
	if len(run.env) > 0 {
		own, err := askBuild(p.dir, run.env)
		if err != nil {
			return Build{}, err
		}
		build = own.with(p.base.Context.BuildTags...)
	}
	build = p.including(build.with(run.Tags...), run.Files)
	if slices.ContainsFunc(run.LineFiles, func(path string) bool { return p.needsGenerateTag(build, path) }) {
		build = build.with(generateTag)
	}
	return build, nil
}

// including adds the tags that some files need, since the go command takes a named file whatever its constraint.
func (p *planner) including(build Build, files []string) Build {
	for _, file := range files {
		tags, _ := buildtag.Needed(build.Context, p.condition(file))
		build = build.with(tags...)
	}
	return build
}

// jobOf lists a folder again in the build of a run.
func (p *planner) jobOf(run Run, folder *Folder) (Job, error) {
	build, err := p.buildOf(run)
	if err != nil {
		return Job{}, err
	}
	job := Job{Run: run, Folder: folder, Build: build, IsOptional: p.isWildcard && !run.IsNamed}
	folders, err := p.list(build)
	if i := slices.IndexFunc(folders, func(f *Folder) bool { return f.ID == folder.ID }); i >= 0 {
		job.Folder = folders[i]
	}
	if len(run.Files) == 0 {
		return job, err
	}
	if !job.Folder.has(run.Files) {
		// No build has the files in the package, so they are a package of their own.
		folders, err = list(p.dir, build, run.Files)
		if err != nil {
			return Job{}, err
		}
		if len(folders) > 0 {
			job.Folder = folders[0]
		}
	}
	return job, nil
}
