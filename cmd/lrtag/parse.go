package main

import (
	"flag"
	"go/token"
	"io"
	"os"

	"github.com/lrtag/lrtag/cmd/lrtag/internal/runner"
	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

func parseCommand() command {
	return command{
		name:  "parse",
		usage: "lrtag parse [-type T] PACKAGE [FILE]",
		summary: `Print the tree of a file, or of standard input, as JSON with type names.
It builds and runs the package's real parser, and writes nothing into the package.
The exit status is 1 after a syntax error.`,
		prepare: func(flags *flag.FlagSet) func(console, []string) int {
			config := loadFlags(flags)
			return func(c console, args []string) int {
				if len(args) < 1 || len(args) > 2 || len(config.Starts) > 1 {
					return c.misuse("parse takes one package, and at most one file and one type")
				}
				config.KeepStarts = true // The package may call their parsers.
				spec, diags := loadOne(*config, args[0])
				var source []byte
				if spec != nil {
					var found tagparse.Diagnostics
					source, found = generator.Generate(spec)
					diags = append(diags, found...)
				}
				if diags.Failed() {
					return c.print(diags)
				}
				job := runner.Job{Spec: spec, Parser: source, Out: c.out, Err: c.err}
				accepted, err := parseFile(job, c.in, args[1:])
				if err != nil {
					diags.Errorf(token.Position{}, "%v", err)
					return c.print(diags)
				}
				if !accepted {
					return exitFault
				}
				return exitOK
			}
		},
	}
}

func parseFile(job runner.Job, stdin io.Reader, files []string) (accepted bool, err error) {
	if len(files) == 0 || files[0] == "-" {
		job.Filename = "<stdin>"
		job.Input, err = io.ReadAll(stdin)
	} else {
		job.Filename = files[0]
		job.Input, err = os.ReadFile(files[0])
	}
	if err != nil {
		return false, err
	}
	return job.Run()
}
