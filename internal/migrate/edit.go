package migrate

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

const (
	startDirective     = "//lrtag:start"
	lookaheadDirective = "//lrtag:lookahead "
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
	hasCall := func(file *ast.File) bool { return r.position(file).Filename == plan.call.Filename }
	home := r.files[max(0, slices.IndexFunc(r.files, hasCall))]
	found := 0
	for _, name := range names {
		for _, file := range r.files {
			for _, decl := range file.Decls {
				m, isMarked, ok := r.markIn(decl, name)
				if !ok {
					continue
				}
				found++
				if found == 1 {
					home = file
				}
				if !isMarked {
					plan.starts = append(plan.starts, m)
				}
			}
		}
	}
	plan.end = r.Fset.Position(home.FileEnd)
	plan.home = plan.end.Filename
	if found < len(names) {
		plan.starts = nil
	}
	return found == len(names)
}

func (r *reader) isMarked(name string) bool {
	for _, file := range r.files {
		for _, decl := range file.Decls {
			if _, isMarked, _ := r.markIn(decl, name); isMarked {
				return true
			}
		}
	}
	return false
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
	m = mark{name: name, pos: r.position(group)}
	doc := group.Doc
	if group.Lparen.IsValid() {
		m.pos = r.position(group.Specs[i])
		doc = group.Specs[i].(*ast.TypeSpec).Doc
	}
	if doc != nil {
		_, isDirective := ast.ParseDirective(0, doc.List[len(doc.List)-1].Text)
		m.afterProse = !isDirective
		isMarked = slices.ContainsFunc(doc.List, func(c *ast.Comment) bool { return strings.TrimSpace(c.Text) == startDirective })
	}
	return m, isMarked, true
}

// Add adds directives to the plan. One for the lookahead takes the place of the package's own.
func (p *Plan) Add(directives ...string) {
	for _, line := range directives {
		if p.lookahead != nil && strings.HasPrefix(line, lookaheadDirective) {
			p.newLookahead = line
		} else {
			p.lines = append(p.lines, line)
		}
	}
}

// addFile plans a new file beside home.
func (p *Plan) addFile(header string, content []byte) {
	p.wrappers = append([]byte(header), content...)
	p.wrappersPath = filepath.Join(filepath.Dir(p.home), "lrtag_map.go")
	for i := 2; exists(p.wrappersPath); i++ {
		p.wrappersPath = filepath.Join(filepath.Dir(p.home), fmt.Sprintf("lrtag_map%d.go", i))
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// String returns the directives, with comments that say where they go.
func (p *Plan) String() string {
	var text strings.Builder
	for _, m := range p.starts {
		fmt.Fprintf(&text, "// Above type %s, at %s:%d:\n//lrtag:start\n\n", m.name, filepath.Base(m.pos.Filename), m.pos.Line)
	}
	if len(p.lines) > 0 {
		fmt.Fprintf(&text, "// At the end of %s:\n%s\n\n", filepath.Base(p.home), strings.Join(p.lines, "\n"))
	}
	if p.newLookahead != "" {
		fmt.Fprintf(&text, "// In %s, in the place of %s:\n%s\n\n", filepath.Base(p.lookahead.file), p.lookahead.text, p.newLookahead)
	}
	if p.wrappers != nil {
		fmt.Fprintf(&text, "// As the new file %s:\n%s\n", filepath.Base(p.wrappersPath), p.wrappers)
	}
	return text.String()
}

// Files returns the new content of each file that the plan changes, by its path.
func (p *Plan) Files() (map[string][]byte, error) { return p.edit(p.starts) }

// edit returns the files with the plan's lines at the end of home, and the directive at each mark.
func (p *Plan) edit(marks []mark) (map[string][]byte, error) {
	files := editedFiles{}
	if len(p.lines) > 0 {
		err := files.insert(p.home, atEnd, func(lastLine string) string {
			text := "\n" + strings.Join(p.lines, "\n") + "\n"
			if lastLine != "" {
				return "\n" + text
			}
			return text
		})
		if err != nil {
			return nil, err
		}
	}
	// The last goes first, so that the other offsets stay true.
	for _, m := range slices.SortedFunc(slices.Values(marks), func(a, b mark) int { return b.pos.Offset - a.pos.Offset }) {
		err := files.insert(m.pos.Filename, m.pos.Offset, func(indent string) string { return m.text(indent) })
		if err != nil {
			return nil, err
		}
	}
	if p.newLookahead != "" {
		content, err := files.content(p.lookahead.file)
		if err != nil {
			return nil, err
		}
		files[p.lookahead.file] = bytes.ReplaceAll(content, []byte(p.lookahead.text), []byte(p.newLookahead))
	}
	if p.wrappers != nil {
		files[p.wrappersPath] = p.wrappers
	}
	return files, nil
}

// editedFiles holds the content of files by their paths.
type editedFiles map[string][]byte

func (files editedFiles) content(path string) ([]byte, error) {
	if files[path] != nil {
		return files[path], nil
	}
	return os.ReadFile(path)
}

// atEnd is the offset of the end of any file.
const atEnd = -1

// insert adds a text, which may depend on what its line has before it, with the file's own line ends.
func (files editedFiles) insert(path string, offset int, text func(before string) string) error {
	content, err := files.content(path)
	if err != nil {
		return err
	}
	if offset == atEnd {
		offset = len(content)
	}
	lineStart := bytes.LastIndexByte(content[:offset], '\n') + 1
	added := text(string(content[lineStart:offset]))
	if bytes.Contains(content, []byte("\r\n")) {
		added = strings.ReplaceAll(added, "\n", "\r\n")
	}
	files[path] = slices.Concat(content[:offset], []byte(added), content[offset:])
	return nil
}

// text returns what puts the directive on a line of its own at m.
func (m mark) text(indent string) string {
	switch {
	case strings.TrimSpace(indent) != "":
		return "\n" + startDirective + "\n"
	case m.afterProse:
		return "//\n" + indent + startDirective + "\n" + indent
	}
	return startDirective + "\n" + indent
}

// WrittenLine returns the number that a line has once the plan is written.
func (p *Plan) WrittenLine(file string, line int) int {
	added := 0
	for _, m := range p.starts {
		if filepath.Base(m.pos.Filename) == filepath.Base(file) && m.pos.Line <= line {
			added += strings.Count(m.text(""), "\n")
		}
	}
	return line + added
}

// Locate moves diagnostics to where their places are, with the plan written or not.
// One about a directive that is not written goes to the call that it came from.
func (p *Plan) Locate(diags tagparse.Diagnostics, isWritten bool) (moved tagparse.Diagnostics) {
	for _, d := range diags {
		switch {
		case isWritten:
			d.Pos.Line = p.WrittenLine(d.Pos.Filename, d.Pos.Line)
		case d.Pos.Filename == p.home && d.Pos.Line > p.end.Line:
			d.Pos = p.call
		}
		moved = append(moved, d)
	}
	return moved
}
