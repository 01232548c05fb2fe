package main

import (
	"errors"
	"flag"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"slices"

	"github.com/lrtag/lrtag/generator/report"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

func reportCommand() command {
	summary := "Describe the grammar of a package, or of a yacc, Bison or goyacc file.\nThe exit status is 0 even if it has conflicts. The formats are:\n"
	for _, f := range report.Formats() {
		summary += fmt.Sprintf("\n  %-8s %s", f.Name, f.Summary)
	}
	return command{
		name:    "report",
		usage:   "lrtag report [-format F] [-method minimal|lalr|canonical] [-k N] [PACKAGE | FILE.y]",
		summary: summary,
		prepare: func(flags *flag.FlagSet) func(console, []string) int {
			config, format, method := loadFlags(flags), report.Formats()[0], lrcore.Minimal
			flags.Func("format", "write the format `F` (default text)", func(name string) error {
				return choose(&format, report.Formats(), func(f report.Format) bool { return f.Name == name })
			})
			flags.Func("method", "build the automaton by method `M`; canonical has k = 1 (default minimal)", func(name string) error {
				return choose(&method, []lrcore.Method{lrcore.Minimal, lrcore.LALR, lrcore.Canonical}, func(m lrcore.Method) bool { return m.String() == name })
			})
			return func(c console, args []string) int {
				if len(args) > 1 {
					return c.misuse("report takes one package or file")
				}
				if method == lrcore.Canonical && (config.Lookahead > 1 || config.Lookahead == tagparse.AnyLookahead) {
					return c.misuse("the canonical method has k = 1")
				}
				r, diags := loadReport(*config, orHere(args)[0], method)
				if r != nil {
					if err := r.Write(c.out, format); err != nil {
						diags.Errorf(token.Position{}, "%v", err)
					}
				}
				return c.print(diags)
			}
		},
	}
}

func choose[T any](into *T, options []T, wanted func(T) bool) error {
	i := slices.IndexFunc(options, wanted)
	if i < 0 {
		return errors.New("there is no such choice")
	}
	*into = options[i]
	return nil
}

func loadReport(config tagparse.Config, target string, method lrcore.Method) (*report.Report, tagparse.Diagnostics) {
	info, err := os.Stat(target)
	if ext := filepath.Ext(target); ext == ".y" || err == nil && !info.IsDir() && ext != ".go" {
		src, err := os.ReadFile(target)
		if err != nil {
			return nil, tagparse.Diagnostics{{Message: err.Error()}}
		}
		return report.FromYacc(target, src, method, config.Lookahead)
	}
	spec, diags := loadOne(config, target)
	if spec == nil {
		return nil, diags
	}
	r, found := report.FromSpec(spec, method)
	return r, append(diags, found...)
}
