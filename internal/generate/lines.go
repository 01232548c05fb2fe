// Package generate reads go:generate lines as "go help generate" describes them, and finds those that run lrtag.
package generate

import (
	"bytes"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const marker = "//go:generate"

// Line is a command that go generate runs.
type Line struct {
	Path    string // That of its file.
	Package string // The name in the file's package clause.
	Words   []string
}

// Lines returns the commands of a file, with quotes, aliases and variables resolved.
// Like go generate, it reads lines and not comments. It skips a line that go generate refuses.
func Lines(context build.Context, path string, content []byte) []Line {
	if !bytes.Contains(content, []byte(marker)) {
		return nil
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, content, parser.PackageClauseOnly)
	if err != nil {
		return nil
	}
	variables := map[string]string{
		"GOOS": context.GOOS, "GOARCH": context.GOARCH, "GOROOT": context.GOROOT, "DOLLAR": "$",
		"GOFILE": filepath.Base(path), "GOPACKAGE": file.Name.Name, "PWD": filepath.Dir(path),
	}
	lookUp := func(name string) string {
		if value, ok := variables[name]; ok {
			return value
		}
		return os.Getenv(name)
	}
	var lines []Line
	aliases := map[string][]string{}
	for i, text := range strings.Split(string(content), "\n") {
		if !strings.HasPrefix(text, marker+" ") && !strings.HasPrefix(text, marker+"\t") {
			continue
		}
		words := split(strings.TrimSuffix(text[len(marker):], "\r"))
		if len(words) == 0 {
			continue
		}
		if alias := aliases[words[0]]; len(alias) > 0 {
			words = slices.Concat(alias, words[1:])
		}
		variables["GOLINE"] = strconv.Itoa(i + 1)
		for j, word := range words {
			words[j] = os.Expand(word, lookUp)
		}
		if words[0] != "-command" {
			lines = append(lines, Line{Path: path, Package: file.Name.Name, Words: words})
		} else if len(words) > 1 {
			aliases[words[1]] = words[2:]
		}
	}
	return lines
}

// split returns the words of a line, or nil if it is badly quoted. Only a quote at the start of a word opens a Go string.
func split(text string) (words []string) {
	const blanks = " \t"
	for {
		text = strings.TrimLeft(text, blanks)
		if text == "" {
			return words
		}
		size := strings.IndexAny(text+" ", blanks)
		word := text[:size]
		if text[0] == '"' {
			quoted, err := strconv.QuotedPrefix(text)
			size = len(quoted)
			if err != nil || strings.IndexAny(text[size:]+" ", blanks) != 0 {
				return nil
			}
			word, _ = strconv.Unquote(quoted)
		}
		words = append(words, word)
		text = text[size:]
	}
}
