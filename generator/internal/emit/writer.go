package emit

import (
	"bytes"
	"errors"
	"fmt"
	"go/format"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/lrtag/lrtag/tagparse"
)

// writer makes code whose names cannot clash with the user's.
type writer struct {
	spec  *tagparse.Spec
	file  *jen.File
	diags tagparse.Diagnostics
	// stem takes the place of lr at the start of our own names.
	stem    string
	imports map[string]string // The name of each imported path.
	// used holds the identifiers that the code so far mentions.
	used map[string]bool
	// aliases declares other names for the user's types and functions that our variables hide.
	aliases     block
	aliasNames  namer
	typeAliases typeutil.Map
	getters     map[types.Object]string
	// claimed holds the names of the generated API.
	claimed map[string]bool
}

func newWriter(spec *tagparse.Spec) *writer {
	w := &writer{
		spec: spec, file: jen.NewFilePathName(spec.Package.Path(), spec.Package.Name()), stem: "lr" + upperFirst(spec.Prefix),
		imports: map[string]string{}, used: map[string]bool{},
		aliasNames: namer{}, getters: map[types.Object]string{}, claimed: map[string]bool{},
	}
	for slices.ContainsFunc(w.usersNames(), func(name string) bool {
		rest, ok := strings.CutPrefix(name, w.stem)
		return ok && token.IsExported(rest)
	}) {
		w.stem += "x"
	}
	w.file.HeaderComment(tagparse.Header)
	w.file.HeaderComment("//lint:file-ignore SA4006 Every state keeps the parser's variables up to date, whether or not the next reads them.")
	if spec.Constraint != "" {
		w.file.HeaderComment("//go:build " + spec.Constraint)
	}
	return w
}

// declare adds declarations to the file.
func (w *writer) declare(decls ...jen.Code) {
	for _, decl := range decls {
		w.file.Add(decl).Line()
	}
}

// unformatted returns the file so far.
func (w *writer) unformatted() []byte {
	// Jennifer's own formatting fails with the whole file in its message.
	w.file.NoFormat = true
	var raw bytes.Buffer
	if err := w.file.Render(&raw); err != nil {
		panic(err)
	}
	return raw.Bytes()
}

// render returns the file as gofmt would leave it.
func (w *writer) render() []byte {
	raw := w.unformatted()
	source, err := format.Source(raw)
	if faults, ok := errors.AsType[scanner.ErrorList](err); ok {
		lines := strings.Split(string(raw), "\n")
		panic(fmt.Sprintf("the generated file is not valid Go: %s in %q", faults[0].Msg, shortened(strings.TrimSpace(lines[min(faults[0].Pos.Line, len(lines))-1]))))
	} else if err != nil {
		panic(err)
	}
	return source
}

// standardPath returns the path of a package that our own code may name, or "".
func standardPath(name string) string {
	switch name {
	case "cmp", "errors", "fmt", "io", "iter", "maps", "math", "reflect", "slices", "sort", "strconv", "strings", "sync", "unicode":
		return name
	case "utf8", "utf16":
		return "unicode/" + name
	case "bits":
		return "math/bits"
	case "binary":
		return "encoding/binary"
	}
	return ""
}

var ownNames = regexp.MustCompile(`\b(lr[A-Z]\w*|SyntaxError|Parser)\b`)

// code turns a template of our own Go into jennifer's code. Each $ takes the next
// argument. Our names get the stem or the prefix, and standard packages are imported.
// The user's text is never part of a template; it comes in as an argument.
func (w *writer) code(template string, args ...jen.Code) *jen.Statement {
	out := jen.Null()
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(template))
	s.Init(file, []byte(template), nil, scanner.ScanComments)
	var pending strings.Builder
	copied := 0
	replace := func(offset, length int, text string, code jen.Code) {
		pending.WriteString(template[copied:offset] + text)
		if copied = offset + length; code != nil {
			out.Id(pending.String()).Add(code)
			pending.Reset()
		}
	}
	for before := token.ILLEGAL; ; {
		pos, tok, text := s.Scan()
		offset := file.Offset(pos)
		switch {
		case tok == token.EOF:
			return out.Id(pending.String() + template[copied:])
		case text == "$":
			replace(offset, 1, "", args[0])
			args = args[1:]
		case tok == token.COMMENT:
			replace(offset, len(text), ownNames.ReplaceAllStringFunc(text, w.rename), nil)
		case tok != token.IDENT:
		case before == token.PERIOD && !strings.HasPrefix(text, "lr"):
		case standardPath(text) != "" && strings.HasPrefix(template[offset+len(text):], "."):
			s.Scan()
			_, _, member := s.Scan()
			replace(offset, len(text)+1+len(member), "", w.qualified(standardPath(text), text, member))
		default:
			name := w.nameInFile(text)
			w.used[text] = w.used[text] || name == text || strings.HasPrefix(text, "lr")
			replace(offset, len(text), name, nil)
		}
		before = tok
	}
}

// nameInFile returns what an identifier of our own code is called in the file.
func (w *writer) nameInFile(name string) string {
	// Much code from before Go 1.21 has its own min and max.
	if (name == "min" || name == "max") && w.spec.Package.Scope().Lookup(name) != nil {
		return w.rename("lr" + upperFirst(name))
	}
	return w.rename(name)
}

func (w *writer) rename(name string) string {
	if name == "SyntaxError" || name == "Parser" {
		return w.spec.Prefix + name
	}
	if rest, ok := strings.CutPrefix(name, "lr"); ok && token.IsExported(rest) {
		return w.stem + rest
	}
	return name
}

// own returns one of our names that is made at run time.
func (w *writer) own(name string) *jen.Statement { return jen.Id(w.rename(name)) }

// qualified imports a package under a name that nothing else in sight has.
func (w *writer) qualified(importPath, name, member string) jen.Code {
	if w.imports[importPath] == "" {
		free := name
		if w.mayDeclare(name) {
			free = "_" + name
		}
		for w.spec.Package.Scope().Lookup(free) != nil || isLocal(free) || free == "init" || types.Universe.Lookup(free) != nil ||
			slices.Contains(slices.Collect(maps.Values(w.imports)), free) || standardPath(free) != "" && standardPath(free) != importPath {
			free += "pkg"
		}
		if w.imports[importPath] = free; free == name && path.Base(importPath) == name {
			w.file.ImportName(importPath, free)
		} else {
			w.file.ImportAlias(importPath, free)
		}
	}
	return jen.Qual(importPath, member)
}

// isLocal reports whether our code has a variable of this name where it may name the user's.
func isLocal(name string) bool {
	return slices.Contains(strings.Fields(`p n s c r v i src pos start end tok last list piece pieces batch
		frames gap match size class ok l offset line column filename maxDepth maxErrors tree err stack sp depth state w stop node place
		hasToken`), name)
}

// comment returns a line comment. Whatever the text holds, it stays inside.
func comment(text string) *jen.Statement {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return jen.Id("// " + safe.String())
}

func num(n int) jen.Code { return jen.Lit(n) }

func label(kind string, n int) *jen.Statement { return jen.Id(kind + strconv.Itoa(n)) }

func upperFirst(name string) string { return mapFirst(name, unicode.ToUpper) }

func lowerFirst(name string) string { return mapFirst(name, unicode.ToLower) }

func mapFirst(name string, f func(rune) rune) string {
	if name == "" {
		return ""
	}
	r, size := utf8.DecodeRuneInString(name)
	return string(f(r)) + name[size:]
}

// namer hands out identifiers that differ from each other.
type namer map[string]bool

// fresh returns an identifier made of the letters and digits of hint, then the suffix.
func (n namer) fresh(hint, suffix string) string {
	words := strings.FieldsFunc(hint, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i := 1; i < len(words); i++ {
		words[i] = upperFirst(words[i])
	}
	base := lowerFirst(strings.Join(words, "")) + suffix
	if !token.IsIdentifier(base) {
		base = "_" + base
	}
	name := base
	for i := 2; n[name]; i++ {
		name = fmt.Sprint(base, i)
	}
	n[name] = true
	return name
}
