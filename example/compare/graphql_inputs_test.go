package compare

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

type graphqlFile struct{ name, src string }

// isReprint reports whether f is an expected output of gqlparser's formatter.
func (f graphqlFile) isReprint() bool { return strings.Contains(f.name, "/baseline/") }

func graphqlModule(tb testing.TB) fs.FS {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/vektah/gqlparser/v2").Output()
	if err != nil {
		tb.Fatalf("go list: %v", err)
	}
	return os.DirFS(strings.TrimSpace(string(dir)))
}

// graphqlFiles reads the schemas and queries in gqlparser's module. Each text comes once.
func graphqlFiles(tb testing.TB) (files []graphqlFile) {
	module := graphqlModule(tb)
	err := fs.WalkDir(module, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".graphql" {
			return err
		}
		content, err := fs.ReadFile(module, name)
		files = append(files, graphqlFile{name, string(content)})
		return err
	})
	if err != nil || len(files) < 50 {
		tb.Fatalf("found %d files (%v)", len(files), err)
	}
	// Originals come first, so that they are the ones kept.
	files = append(slices.DeleteFunc(slices.Clone(files), graphqlFile.isReprint), files...)
	seen := map[string]bool{}
	return slices.DeleteFunc(files, func(file graphqlFile) bool {
		repeated := seen[file.src]
		seen[file.src] = true
		return repeated
	})
}

// graphqlTokens splits src roughly, comments included, and returns the span of each token.
func graphqlTokens(src string) [][]int {
	return regexp.MustCompile(`#[^\r\n]*|"""(?s:\\"""|.)*?"""+|"(?:\\.|[^"\\\r\n])*"|-?\d[\w.+-]*|\w+|\.\.\.|[^\s,]`).FindAllStringIndex(src, -1)
}

// graphqlMutator makes small changes to real files.
type graphqlMutator struct {
	rand       *rand.Rand
	files      []graphqlFile
	tokens     [][][]int // For each file.
	keywords   []string
	vocabulary []string
}

func newGraphQLMutator(files []graphqlFile, seed uint64) *graphqlMutator {
	m := &graphqlMutator{rand: rand.New(rand.NewPCG(seed, 0))}
	for _, file := range files {
		if tokens := graphqlTokens(file.src); len(tokens) > 1 {
			m.files, m.tokens = append(m.files, file), append(m.tokens, tokens)
		}
	}
	m.keywords = strings.Fields(`
		query mutation subscription fragment on schema scalar type interface union enum input
		directive extend implements repeatable true false null FIELD ENUM_VALUE`)
	m.vocabulary = append(strings.Fields(`
		! $ & ( ) ... : = @ [ ] { } | , # . - " """ $v @d @d(a:$v) @d(a:[{b:1}]) [] {} {a} {a:B}
		0 -12 01 1. 1.5 1e9 -0.1E-2 1a "" "on" "implements" "query" "é\n\u00e9\u{1F600}\uD83D\uDE00"
		"\uD800" "\u{D800}" "\q" """""" """a\"""b""" """a""""`),
		"\"\"\"\r\n  a\r\r   b\n \"\"\"", "\"\"\"a\n  b\"\"\"", "\ufeff", "\r")
	return m
}

// next returns a file with one change, or with two or three near each other.
func (m *graphqlMutator) next() string {
	n := m.rand.IntN(len(m.files))
	src, tokens := m.files[n].src, m.tokens[n]
	// Working backwards keeps the spans of the earlier tokens true.
	for i, left := m.rand.IntN(len(tokens)), max(1, m.rand.IntN(4)); i >= 0 && left > 0; i, left = i-1-m.rand.IntN(3), left-1 {
		start, end := tokens[i][0], tokens[i][1]
		text := src[start:end]
		switch m.rand.IntN(10) {
		case 0:
			text = ""
		case 1:
			text += " " + text
		case 2:
			text = m.pick(m.vocabulary)
		case 3:
			text = m.pick(m.vocabulary) + " " + text
		case 4:
			text = m.excerpt()
		case 5:
			return src[:start]
		case 6:
			text = m.pick(m.keywords) + " " + text
		default:
			// A keyword for a name is mostly valid, which gives trees to compare.
			if unicode.IsLetter(rune(text[0])) {
				text = m.pick(m.keywords)
			} else {
				text += " " + m.pick(m.vocabulary)
			}
		}
		src = src[:start] + text + src[end:]
	}
	return src
}

func (m *graphqlMutator) pick(words []string) string { return words[m.rand.IntN(len(words))] }

// excerpt returns up to four tokens in a row from any file.
func (m *graphqlMutator) excerpt() string {
	n := m.rand.IntN(len(m.files))
	tokens := m.tokens[n]
	first := m.rand.IntN(len(tokens))
	last := min(first+m.rand.IntN(4), len(tokens)-1)
	return m.files[n].src[tokens[first][0]:tokens[last][1]]
}
