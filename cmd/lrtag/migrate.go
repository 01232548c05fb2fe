package main

import (
	"flag"
	"fmt"
	"go/token"
	"maps"
	"os"
	"slices"

	"github.com/lrtag/lrtag/internal/migrate"
	"github.com/lrtag/lrtag/tagparse"
)

func migrateCommand() command {
	return command{
		name:  "migrate",
		usage: "lrtag migrate [-w] [PACKAGE]",
		summary: `Turn the options of a package's participle parsers into directives.
It changes no tag and leaves the old parser in place. It warns where the new
parser could read an input differently, and fails on what cannot carry over.`,
		prepare: func(flags *flag.FlagSet) func(console, []string) int {
			config := tagparse.Config{GoFile: os.Getenv("GOFILE")}
			write := flags.Bool("w", false, "add the directives to the source, instead of printing them")
			flags.StringVar(&config.BuildTags, "tags", "", "the build tags `a,b` to load the package with")
			return func(c console, args []string) int {
				if len(args) > 1 {
					return c.misuse("migrate takes one package")
				}
				return c.print(runMigration(c, config, orHere(args)[0], *write))
			}
		},
	}
}

func runMigration(c console, config tagparse.Config, pattern string, write bool) tagparse.Diagnostics {
	plan, diags := migrate.Read(config, pattern)
	if plan == nil {
		return diags
	}
	choices, found := plan.Compare(write)
	diags = append(diags, found...).Sorted()
	if diags.Failed() {
		fmt.Fprintf(c.out, "%s// These are incomplete until the faults are mended. No file was changed.\n", plan)
		return plan.Locate(diags, false)
	}
	if !write {
		fmt.Fprint(c.out, plan)
	} else if err := writePlan(plan); err != nil {
		diags.Errorf(token.Position{}, "%v", err)
		return diags
	}
	list := func(heading string, notes tagparse.Diagnostics) {
		fmt.Fprintln(c.out, heading)
		for _, note := range notes {
			fmt.Fprintln(c.out, nearby(note))
		}
	}
	if len(choices) > 0 {
		list("prefer first makes these choices:", choices)
		fmt.Fprintln(c.out)
	}
	list("After go generate:", plan.Locate(plan.Calls, write))
	return plan.Locate(diags, write)
}

func writePlan(plan *migrate.Plan) error {
	files, err := plan.Files()
	if err != nil {
		return err
	}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if err := writeAtomically(path, files[path]); err != nil {
			return err
		}
	}
	return nil
}
