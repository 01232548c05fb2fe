package main

import (
	"flag"
	"fmt"
	"go/token"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/migrate"
	"github.com/lrtag/lrtag/tagparse"
)

func migrateCommand() command {
	return command{
		name:  "migrate",
		usage: "lrtag migrate [-w] [-type T] [PACKAGE]",
		summary: `Turn the options of a package's participle parsers into directives.
It changes no tag and leaves the old parser in place. It shows any input that it
finds the two to read differently, and fails on what cannot carry over.`,
		prepare: func(flags *flag.FlagSet) func(console, []string) int {
			config := tagparse.Config{GoFile: os.Getenv("GOFILE")}
			write := flags.Bool("w", false, "add the directives to the source, instead of printing them")
			starts := flags.String("type", "", "migrate only the parsers of the types `T,U`")
			flags.StringVar(&config.BuildTags, "tags", "", "the build tags `a,b` to load the package with")
			return func(c console, args []string) int {
				if len(args) > 1 {
					return c.misuse("migrate takes one package")
				}
				if *starts != "" {
					config.Starts = strings.Split(*starts, ",")
				}
				return runMigration(c, config, orHere(args)[0], *write)
			}
		},
	}
}

func runMigration(c console, config tagparse.Config, pattern string, write bool) (status int) {
	progress := c.startProgress("reading the package")
	defer progress.stop()
	plan, diags := migrate.Read(config, pattern)
	if plan == nil {
		progress.stop()
		return c.print(diags)
	}
	progress.set("comparing the two parsers")
	mimicry, found := plan.Compare()
	progress.stop()
	diags = append(diags, found...).Sorted()
	if diags.Failed() {
		fmt.Fprintf(c.out, "%s// These are incomplete until the faults are mended. No file was changed.\n", plan)
		return c.print(plan.Locate(diags, false))
	}
	if !write {
		fmt.Fprint(c.out, plan)
	} else if err := writePlan(plan); err != nil {
		diags.Errorf(token.Position{}, "%v", err)
		return c.print(diags)
	}
	if len(mimicry.Notes) > 0 {
		c.list("Note: only the new parser accepts inputs such as these:", plan.Locate(mimicry.Notes, write))
		fmt.Fprintln(c.out)
	}
	c.list("After go generate:", plan.Locate(plan.Calls, write))
	status = c.print(plan.Locate(diags, write))
	if mimicry.Differences > 0 {
		fmt.Fprintln(c.err, "lrtag: the new parser differs from participle on inputs that participle accepts; see the trees above")
	}
	return status
}

func (c console) list(heading string, notes tagparse.Diagnostics) {
	fmt.Fprintln(c.out, heading)
	for _, note := range notes {
		fmt.Fprintln(c.out, nearby(note))
	}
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
