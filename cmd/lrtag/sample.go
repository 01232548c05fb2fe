package main

import (
	"flag"
	"fmt"
	"strconv"

	"github.com/lrtag/lrtag/generator"
)

func sampleCommand() command {
	return command{
		name:  "sample",
		usage: "lrtag sample [-n N] [-seed S] [-type T] [PACKAGE]",
		summary: `Print random sentences of the grammar, one quoted Go string a line.
They are of the first start type, and together take every alternative.`,
		prepare: func(flags *flag.FlagSet) func(console, []string) int {
			config := loadFlags(flags)
			n := flags.Int("n", 100, "print `N` sentences")
			seed := flags.Int64("seed", 1, "the same seed `S` gives the same sentences")
			return func(c console, args []string) int {
				if len(args) > 1 || *n < 0 {
					return c.misuse("sample takes one package, and a count that is not negative")
				}
				config.KeepStarts = true
				spec, diags := loadOne(*config, orHere(args)[0])
				if spec == nil {
					return c.print(diags)
				}
				sentences, found := generator.Sample(spec, *n, uint64(*seed))
				for _, sentence := range sentences {
					fmt.Fprintln(c.out, strconv.Quote(sentence))
				}
				return c.print(append(diags, found...))
			}
		},
	}
}
