// Package runner builds a package with its parser and runs that, without a change to the package's folder.
//
// An overlay adds the parser, a file whose init function runs it, and the package dump.
package runner

import (
	"cmp"
	_ "embed"
	"fmt"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/internal/overlay"
	"github.com/lrtag/lrtag/tagparse"
)

//go:embed dump/dump.go
var dumpSource []byte

// languageLine lets the added files use a newer language than their module's go.mod names.
const languageLine = "//go:build go1.23\n\n"

// Job is one input for the first start type of a grammar.
type Job struct {
	Spec     *tagparse.Spec
	Parser   []byte // The generated file.
	Filename string
	Input    []byte
	// Out gets the tree, and Err the syntax errors and whatever the package itself prints.
	Out, Err io.Writer
}

// Run reports whether the parser accepts the input.
func (j Job) Run() (accepted bool, err error) {
	temp, err := os.MkdirTemp("", "lrtag-parse")
	if err != nil {
		return false, err
	}
	defer os.RemoveAll(temp)
	input, tree := filepath.Join(temp, "input"), filepath.Join(temp, "tree")
	if err := os.WriteFile(input, j.Input, 0o600); err != nil {
		return false, err
	}
	program, err := j.build(temp)
	if err != nil {
		return false, err
	}
	run := exec.Command(program)
	run.Env = append(os.Environ(), "LRTAG_FILENAME="+j.Filename, "LRTAG_INPUT="+input, "LRTAG_TREE="+tree)
	run.Stdout, run.Stderr = j.Err, j.Err
	if err := run.Run(); run.ProcessState.ExitCode() == 1 {
		return false, nil
	} else if err != nil {
		return false, fmt.Errorf("the package's own code failed: %w", err)
	}
	content, err := os.ReadFile(tree)
	if err == nil {
		_, err = j.Out.Write(content)
	}
	return true, err
}

func (j Job) build(temp string) (program string, err error) {
	importPath, err := j.importPath()
	if err != nil {
		return "", err
	}
	return overlay.Package{
		Dir:        j.Spec.Dir,
		BuildTags:  j.Spec.BuildTags,
		KeepsTests: strings.HasSuffix(j.Spec.Output, "_test.go"),
		Files: map[string][]byte{
			j.Spec.Output: j.Parser,
			filepath.Join(j.Spec.Dir, overlay.HookName):        j.hook(importPath + "/lrtag_dump"),
			filepath.Join(j.Spec.Dir, "lrtag_dump", "dump.go"): append([]byte(languageLine), dumpSource...),
		},
	}.Build(temp)
}

// importPath returns that of the package's folder. The package's own differs for external tests, and "_test" may end either.
func (j Job) importPath() (string, error) {
	list := exec.Command("go", "list", "-e", "-find", "-tags="+j.Spec.BuildTags, "-f", "{{.ImportPath}}", ".")
	list.Dir = j.Spec.Dir
	var stderr strings.Builder
	list.Stderr = &stderr
	out, err := list.Output()
	if err != nil {
		return "", fmt.Errorf("the package does not build: %w\n%s", err, strings.TrimSpace(stderr.String()))
	}
	return strings.TrimSpace(string(out)), nil
}

// hook returns the file that runs the parser. Its name puts its init function after the package's own.
func (j Job) hook(dumpPath string) []byte {
	const maxErrors = 10
	_, method := tagparse.EntryNames(j.Spec.Prefix, "Parse", j.Spec.Starts[0].Name)
	file := jen.NewFile(j.Spec.Package.Name())
	file.ImportAlias(dumpPath, "lrtag_dump")
	settings := jen.Dict{jen.Id("MaxErrors"): jen.Lit(maxErrors)}
	if j.Spec.OmitsRecovery {
		settings = nil
	}
	parser := jen.Parens(jen.Op("&").Id(j.Spec.Prefix + "Parser").Values(settings))
	file.Func().Id("init").Params().Block(jen.Qual(dumpPath, "Main").Call(parser.Dot(method), j.constantNames(dumpPath)))
	return fmt.Appendf(nil, "%s%#v", languageLine, file)
}

// constantNames returns the names of the spelled constants, as dump.Main takes them. Of those with one value the first counts.
func (j Job) constantNames(dumpPath string) jen.Code {
	names := map[string]string{}
	for _, t := range j.Spec.Types {
		for _, f := range t.Fields {
			for _, c := range f.Constants {
				typeName := types.TypeString(types.Unalias(f.Target.Base), (*types.Package).Name)
				key := typeName + " " + c.Object.Val().ExactString()
				names[key] = cmp.Or(names[key], c.Object.Name())
			}
		}
	}
	entries := jen.Dict{}
	for key, name := range names {
		entries[jen.Lit(key)] = jen.Lit(name)
	}
	return jen.Qual(dumpPath, "Names").Values(entries)
}
