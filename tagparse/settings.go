package tagparse

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// findCommands returns the flags of each go:generate line that runs lrtag on the file's own package.
func findCommands(name string, file *ast.File) (commands []map[string]string) {
	variables := map[string]string{"GOPACKAGE": file.Name.Name, "GOFILE": filepath.Base(name), "DOLLAR": "$"}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if !strings.HasPrefix(comment.Text, "//go:generate") {
				continue
			}
			words := strings.Fields(os.Expand(comment.Text, func(v string) string { return cmp.Or(variables[v], os.Getenv(v), "$"+v) }))
			at := slices.IndexFunc(words, func(word string) bool {
				program, _, _ := strings.Cut(word[strings.LastIndexAny(word, `/\`)+1:], "@")
				return strings.TrimSuffix(program, ".exe") == "lrtag"
			})
			if flags, rest := splitFlags(words[at+1:]); at > 0 && (len(rest) == 0 || slices.ContainsFunc(rest, isHere)) {
				commands = append(commands, flags)
			}
		}
	}
	return commands
}

// isHere reports whether a pattern names the folder that go generate runs in.
func isHere(pattern string) bool {
	return filepath.Clean(strings.TrimSuffix(strings.Trim(pattern, `"`), "...")) == "."
}

// splitFlags returns the flags whose values are known, and the words after all flags.
func splitFlags(words []string) (flags map[string]string, rest []string) {
	flags = map[string]string{}
	for ; len(words) > 0 && strings.HasPrefix(words[0], "-"); words = words[1:] {
		name, value, hasValue := strings.Cut(strings.TrimLeft(words[0], "-"), "=")
		if !hasValue && name != "check" && len(words) > 1 {
			words, value = words[1:], words[1]
		}
		if !strings.Contains(value, "$") {
			flags[name] = strings.Trim(value, `"`)
		}
	}
	return flags, words
}

// settle works out the settings. The flags of a package's one go:generate line hold for
// every command, so that lrtag -check ./... sees what go generate wrote.
func (src *source) settle(outputIsTaken bool) {
	var flags map[string]string
	if len(src.commands) == 1 {
		flags = src.commands[0]
	}
	c := &src.config
	if flags["type"] != "" && (len(c.Starts) == 0 || c.KeepStarts) {
		c.Starts, c.KeepStarts = append(slices.Clip(c.Starts), strings.Split(flags["type"], ",")...), false
	}
	k, _ := strconv.Atoi(flags["k"])
	c.Lookahead, c.Prefix = cmp.Or(c.Lookahead, min(max(k, 0), MaxLookahead)), cmp.Or(c.Prefix, flags["prefix"])
	name := "lrtag_gen.go"
	if outputIsTaken {
		name = "lrtag_gen_external_test.go"
	} else if src.isTest {
		name = "lrtag_gen_test.go"
	}
	for _, d := range src.directives {
		if d.name == "output" && len(d.args) > 0 {
			name = d.args[0].Text
		}
	}
	if src.output = cmp.Or(c.Output, flags["output"], name); !filepath.IsAbs(src.output) {
		src.output = filepath.Join(src.dir, src.output)
	}
}

// warnOfOldOutput finds a generated file under another name, which the new one would clash with.
func (r *reader) warnOfOldOutput() {
	for name, content := range r.generated {
		if name != r.output && filepath.Dir(name) == filepath.Dir(r.output) && bytes.Contains(content, []byte("\ntype "+r.spec.Prefix+"Parser struct")) {
			r.diags.Warnf(token.Position{Filename: name, Line: 1, Column: 1}, "the output is now %s, so this file declares the parser twice; remove it", filepath.Base(r.output))
		}
	}
}
