package project

import (
	"cmp"
	"errors"
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/lrtag/lrtag/internal/buildtag"
)

// Build selects the files of a package.
type Build struct {
	// Context has all tags, those of GOFLAGS too, since a -tags flag replaces them.
	Context build.Context
	// Env holds the variables that a go:generate line sets, as NAME=VALUE.
	Env []string
}

// Tags returns the value for the go command's -tags flag.
func (b Build) Tags() string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(b.Context.BuildTags))), ",")
}

// Key is equal for builds that select the same files.
func (b Build) Key() string { return fmt.Sprintf("%q %q", b.Tags(), b.Env) }

// Packages returns the configuration that loads packages in this build.
func (b Build) Packages(dir string, mode packages.LoadMode) *packages.Config {
	return &packages.Config{Mode: mode, Dir: dir, Env: append(os.Environ(), b.Env...), BuildFlags: []string{"-tags=" + b.Tags()}}
}

func (b Build) with(tags ...string) Build {
	b.Context = buildtag.With(b.Context, tags...)
	return b
}

// askBuild returns the build that the go command makes by default. It alone knows
// all sources of its settings: the environment, go env -w and the toolchain's go.env.
func askBuild(dir string, env []string) (Build, error) {
	const format = `{{with context}}{{.GOOS}}
{{.GOARCH}}
{{.GOROOT}}
{{join .BuildTags ","}}
{{join .ToolTags ","}}
{{join .ReleaseTags ","}}
{{.Compiler}}{{end}}`
	lines, err := goList(dir, env, "-e", "-find", "-f", format, "unsafe")
	if err != nil {
		return Build{}, err
	}
	if len(lines) != strings.Count(format, "\n")+1 {
		return Build{}, fmt.Errorf("go list does not describe the build; it prints %q", lines)
	}
	return Build{Env: env, Context: build.Context{
		GOOS:        lines[0],
		GOARCH:      lines[1],
		GOROOT:      lines[2],
		BuildTags:   buildtag.Split(lines[3]),
		ToolTags:    buildtag.Split(lines[4]),
		ReleaseTags: buildtag.Split(lines[5]),
		Compiler:    lines[6],
		CgoEnabled:  true, // As in list.
	}}, nil
}

// goList returns the lines that go list prints.
func goList(dir string, env []string, args ...string) ([]string, error) {
	cmd := exec.Command("go", append([]string{"list"}, args...)...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, errors.New(cmp.Or(strings.TrimSpace(stderr.String()), err.Error()))
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n"), nil
}
