package main

import (
	"errors"
	"flag"
	"fmt"
	"go/token"
	"os"
	"strings"

	generateline "github.com/lrtag/lrtag/internal/generate"
	"github.com/lrtag/lrtag/tagparse"
)

// loadFlags declares the flags that every command on a package has.
func loadFlags(flags *flag.FlagSet) *tagparse.Config {
	config := &tagparse.Config{GoFile: os.Getenv("GOFILE")}
	flags.Func("type", "the start types `T,U`, instead of those marked //lrtag:start", func(value string) error {
		config.Starts = strings.Split(value, ",")
		return nil
	})
	flags.Func("k", "look at most `N` tokens ahead, or any number with -k any (default 3, or //lrtag:lookahead)", func(value string) error {
		config.Lookahead = generateline.ParseLookahead(value)
		if config.Lookahead == 0 {
			return fmt.Errorf("must be any, or a number from 1 to %d", tagparse.MaxLookahead)
		}
		return nil
	})
	flags.StringVar(&config.BuildTags, "tags", "", "the build tags `a,b` to load packages with, besides those of GOFLAGS and the go:generate line")
	flags.StringVar(&config.Output, "output", "", "the generated `FILE`, in the package's folder (default lrtag_gen.go, or //lrtag:output)")
	flags.Func("prefix", "start the generated names with `P` (or //lrtag:prefix)", func(value string) error {
		if config.Prefix = value; !token.IsIdentifier(value) {
			return errors.New("must be a Go identifier")
		}
		return nil
	})
	return config
}

func orHere(patterns []string) []string {
	if len(patterns) == 0 {
		return []string{"."}
	}
	return patterns
}

// loadOne loads the grammar of a single package, or returns nil after a fault.
func loadOne(config tagparse.Config, pattern string) (*tagparse.Spec, tagparse.Diagnostics) {
	specs, diags := tagparse.Load(config, pattern)
	// A second grammar in the same folder is that of another go:generate line, or of the external tests.
	if len(specs) > 1 && specs[0].Dir != specs[len(specs)-1].Dir {
		diags.Errorf(token.Position{}, "%s has %d grammars; name one package", pattern, len(specs))
	}
	if diags.Failed() {
		return nil, diags
	}
	return specs[0], diags
}
