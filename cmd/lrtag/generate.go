package main

import (
	"bytes"
	"errors"
	"flag"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

func generateCommand() command {
	return command{
		usage: "lrtag [-type T,U] [-output FILE] [-prefix P] [-k N] [-tags a,b] [-check] [PACKAGE...]",
		summary: `Generate a parser from the tagged types of each package (default: this folder).

	//go:generate lrtag

	type Greeting struct {
		Names []string ` + "`" + `parser:"'hello' @Ident (',' @Ident)*"` + "`" + `
	}

gives func ParseGreeting(filename, src string) (*Greeting, error).
The exit status is 1 for a fault in the grammar and 2 for wrong usage.`,
		prepare: func(flags *flag.FlagSet) func(console, []string) int {
			config := loadFlags(flags)
			check := flags.Bool("check", false, "write nothing, and fail if a generated file is stale")
			return func(c console, patterns []string) int {
				specs, diags := tagparse.Load(*config, orHere(patterns)...)
				for _, spec := range specs {
					source, found := generator.Generate(spec)
					if diags = append(diags, found...); source == nil {
						continue
					}
					if err := update(spec.Output, source, *check); err != nil {
						diags.Errorf(token.Position{Filename: spec.Output, Line: 1, Column: 1}, "%v", err)
					}
				}
				return c.print(diags)
			}
		},
	}
}

// update makes the file at path hold source, or with check only says whether it does.
func update(path string, source []byte, check bool) error {
	old, err := os.ReadFile(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case bytes.Equal(bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n")), source):
		return nil
	case len(bytes.TrimSpace(old)) > 0 && !tagparse.IsGenerated(old):
		return errors.New("lrtag did not write this file, and will not replace it; remove it, or name another with -output")
	case check:
		return errors.New("the generated file is stale; run go generate")
	}
	return writeAtomically(path, source)
}

// writeAtomically leaves either the old file or the whole new one, whatever happens.
func writeAtomically(path string, content []byte) error {
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	// The go command ignores a file whose name starts with a dot.
	temp, err := os.CreateTemp(filepath.Dir(path), ".lrtag-*")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	_, err = temp.Write(content)
	if err = errors.Join(err, temp.Chmod(mode), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}
