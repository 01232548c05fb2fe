package migrate

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

// mark is the place for the start directive of a type.
type mark struct {
	name string
	pos  token.Position
	// afterProse means that a doc comment stands there, which gofmt sets apart from directives.
	afterProse bool
}

// markStarts plans a directive above each start type, and reports whether all can have one.
func (r *reader) markStarts(plan *Plan, names []string) bool {
	// Types of another package are named best in the file that builds the parser.
	home, found := r.files[max(0, slices.IndexFunc(r.files, func(file *ast.File) bool { return r.position(file).Filename == plan.call.Filename }))], 0
	for _, name := range names {
		for _, file := range r.files {
			for _, decl := range file.Decls {
				m, isMarked, ok := r.markIn(decl, name)
				if !ok {
					continue
				}
				if found++; found == 1 {
					home = file
				}
				if !isMarked {
					plan.starts = append(plan.starts, m)
				}
			}
		}
	}
	plan.end = r.Fset.Position(home.FileEnd)
	if plan.home = plan.end.Filename; found < len(names) {
		plan.starts = nil
	}
	return found == len(names)
}

func (r *reader) markIn(decl ast.Decl, name string) (m mark, isMarked, ok bool) {
	group, ok := decl.(*ast.GenDecl)
	if !ok || group.Tok != token.TYPE {
		return mark{}, false, false
	}
	i := slices.IndexFunc(group.Specs, func(spec ast.Spec) bool { return spec.(*ast.TypeSpec).Name.Name == name })
	if i < 0 {
		return mark{}, false, false
	}
	m, doc := mark{name: name, pos: r.position(group)}, group.Doc
	if group.Lparen.IsValid() {
		m.pos, doc = r.position(group.Specs[i]), group.Specs[i].(*ast.TypeSpec).Doc
	}
	if doc != nil {
		_, isDirective := ast.ParseDirective(0, doc.List[len(doc.List)-1].Text)
		m.afterProse = !isDirective
		isMarked = slices.ContainsFunc(doc.List, func(c *ast.Comment) bool { return strings.TrimSpace(c.Text) == "//lrtag:start" })
	}
	return m, isMarked, true
}

// Add adds directives to the plan.
func (p *Plan) Add(directives ...string) { p.lines = append(p.lines, directives...) }

// String returns the directives, with comments that say where they go.
func (p *Plan) String() string {
	var text strings.Builder
	for _, m := range p.starts {
		fmt.Fprintf(&text, "// Above type %s, at %s:%d:\n//lrtag:start\n\n", m.name, filepath.Base(m.pos.Filename), m.pos.Line)
	}
	if len(p.lines) > 0 {
		fmt.Fprintf(&text, "// At the end of %s:\n%s\n\n", filepath.Base(p.home), strings.Join(p.lines, "\n"))
	}
	return text.String()
}

// Files returns the new content of each file that the plan changes, by its path.
func (p *Plan) Files() (map[string][]byte, error) {
	files := map[string][]byte{}
	// insert puts text at an offset, or with -1 at the end, with the file's own line ends.
	insert := func(path string, offset int, text func(indent string) string) (err error) {
		if files[path] == nil {
			if files[path], err = os.ReadFile(path); err != nil {
				return err
			}
		}
		content := files[path]
		if offset < 0 {
			offset = len(content)
		}
		added := text(string(content[bytes.LastIndexByte(content[:offset], '\n')+1 : offset]))
		if bytes.Contains(content, []byte("\r\n")) {
			added = strings.ReplaceAll(added, "\n", "\r\n")
		}
		files[path] = slices.Concat(content[:offset], []byte(added), content[offset:])
		return nil
	}
	if len(p.lines) > 0 {
		if err := insert(p.home, -1, func(lastLine string) string {
			return strings.Repeat("\n", 1+min(len(lastLine), 1)) + strings.Join(p.lines, "\n") + "\n"
		}); err != nil {
			return nil, err
		}
	}
	for _, m := range slices.SortedFunc(slices.Values(p.starts), func(a, b mark) int { return b.pos.Offset - a.pos.Offset }) {
		if err := insert(m.pos.Filename, m.pos.Offset, m.text); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func (m mark) text(indent string) string {
	switch {
	case strings.TrimSpace(indent) != "":
		return "\n//lrtag:start\n"
	case m.afterProse:
		return "//\n" + indent + "//lrtag:start\n" + indent
	}
	return "//lrtag:start\n" + indent
}

var mentionedLine = regexp.MustCompile(`(?m)^(\t +)(\S+\.go):(\d+):`)

// Locate moves messages to where their places are, with the plan written or not.
func (p *Plan) Locate(diags tagparse.Diagnostics, isWritten bool) (moved tagparse.Diagnostics) {
	shifted := func(file string, line int) int {
		added := 0
		for _, m := range p.starts {
			if isWritten && filepath.Base(m.pos.Filename) == filepath.Base(file) && m.pos.Line <= line {
				added += strings.Count(m.text(""), "\n")
			}
		}
		return line + added
	}
	for _, d := range diags {
		if !isWritten && d.Pos.Filename == p.home && d.Pos.Line > p.end.Line {
			d.Pos = p.call
		}
		d.Pos.Line = shifted(d.Pos.Filename, d.Pos.Line)
		d.Message = mentionedLine.ReplaceAllStringFunc(d.Message, func(text string) string {
			parts := mentionedLine.FindStringSubmatch(text)
			line, _ := strconv.Atoi(parts[3])
			return fmt.Sprintf("%s%s:%d:", parts[1], parts[2], shifted(parts[2], line))
		})
		moved = append(moved, d)
	}
	return moved
}
