package bundle

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// fold returns a file of support as it reads for one grammar. With lrPeeks off and lrStreams on:
//
//	queue  lrQueue  // If lrPeeks.
//	origin lrOrigin // If lrStreams.            origin lrOrigin
//
//	if lrPeeks && s.queue.count > 0 {
//		return s.queue.dequeue()
//	}
//	if lrStreams {
//		offset += p.origin.offset               offset += p.origin.offset
//	}
//
// It also drops the comments of all that is not exported, which would be a third of a small parser.
func fold(source string, features Features) string {
	file := parse(source)
	f := folder{features: features, source: source, base: file.FileStart}
	f.dropComments(file)
	f.walk(file)
	return f.apply()
}

// folder gathers changes to the text of one file.
type folder struct {
	features Features
	source   string
	base     token.Pos
	changes  []change
}

// change puts a text in place of the bytes from one offset up to another.
type change struct {
	from, to int
	text     string
}

func (f *folder) replace(from, to token.Pos, text string) {
	f.changes = append(f.changes, change{int(from - f.base), int(to - f.base), text})
}

// remove drops some text, and its last line end too if it starts a line.
func (f *folder) remove(from, to token.Pos) {
	before := strings.TrimRight(f.source[:from-f.base], " \t")
	if strings.HasSuffix(before, "\n") {
		to += token.Pos(strings.IndexByte(f.source[to-f.base:], '\n') + 1)
	}
	f.replace(f.base+token.Pos(len(before)), to, "")
}

// apply returns the changed text. A change inside another has no effect.
func (f *folder) apply() string {
	slices.SortStableFunc(f.changes, func(a, b change) int { return a.from - b.from })
	var out strings.Builder
	done := 0
	for _, c := range f.changes {
		if c.from >= done {
			out.WriteString(f.source[done:c.from] + c.text)
		}
		done = max(done, c.to)
	}
	return out.String() + f.source[done:]
}

func (f *folder) dropComments(file *ast.File) {
	isKept := map[*ast.CommentGroup]bool{}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case ast.Decl:
			names := namesOf(node)
			isKept[docOf(node)] = len(names) > 0 && token.IsExported(strings.TrimPrefix(names[0], selector))
		case *ast.Field:
			isKept[node.Doc] = len(node.Names) > 0 && node.Names[0].IsExported()
		}
	}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if !isKept[group] && !strings.HasPrefix(comment.Text, "//go:") {
				f.remove(comment.Pos(), comment.End())
			}
		}
	}
}

func (f *folder) walk(root ast.Node) {
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.IfStmt:
			return f.foldIf(node)
		case *ast.CaseClause:
			if len(node.List) == 1 && f.valueOf(node.List[0]) == isFalse {
				f.remove(node.Pos(), node.End())
				return false
			}
		case *ast.Field:
			f.foldField(node)
		case ast.Expr:
			return f.foldExpr(node)
		}
		return true
	})
}

// foldField drops a field whose comment starts with "If", and a condition that is false.
func (f *folder) foldField(field *ast.Field) {
	condition, ok := strings.CutPrefix(field.Comment.Text(), "If ")
	if !ok || !strings.HasPrefix(strings.TrimPrefix(condition, "!"), "lr") {
		return
	}
	test, err := parser.ParseExpr(strings.TrimSuffix(condition, ".\n"))
	if err != nil || f.valueOf(test) == isUnknown {
		panic("support has a field under the unknown condition " + condition)
	}
	if f.valueOf(test) == isTrue {
		return
	}
	if field.Doc != nil {
		f.remove(field.Doc.Pos(), field.Doc.End())
	}
	f.remove(field.Pos(), field.End())
}

// foldIf leaves only the branch that is taken, if the features tell. It reports whether to look inside.
func (f *folder) foldIf(s *ast.IfStmt) bool {
	isElse := strings.HasSuffix(f.source[:s.Pos()-f.base], "else ")
	if f.valueOf(s.Cond) == isUnknown {
		return true
	}
	taken := f.branchOf(s)
	block, isBlock := taken.(*ast.BlockStmt)
	switch {
	case taken == nil && isElse:
		f.replace(s.Pos()-token.Pos(len("else ")), s.End(), "")
		return false
	case taken == nil:
		f.remove(s.Pos(), s.End())
		return false
	case isBlock && !isElse:
		// The statements stand in place of the block, without its two line ends.
		lastLine := f.base + token.Pos(strings.LastIndexByte(f.source[:block.Rbrace-f.base], '\n'))
		f.replace(s.Pos(), block.Lbrace+token.Pos(len("{\n")), "")
		f.replace(lastLine, s.End(), "")
	default:
		f.replace(s.Pos(), taken.Pos(), "")
		f.replace(taken.End(), s.End(), "")
	}
	f.walk(taken)
	return false
}

// branchOf follows a chain of ifs as far as the features tell. It returns nil if no branch is taken.
func (f *folder) branchOf(s ast.Stmt) ast.Stmt {
	for {
		test, ok := s.(*ast.IfStmt)
		switch {
		case !ok || f.valueOf(test.Cond) == isUnknown:
			return s
		case f.valueOf(test.Cond) == isTrue:
			return test.Body
		}
		s = test.Else
	}
}

// foldExpr drops the operands of && and || that the features decide. It reports whether to look inside.
func (f *folder) foldExpr(e ast.Expr) bool {
	if value := f.valueOf(e); value != isUnknown {
		f.replace(e.Pos(), e.End(), strconv.FormatBool(value == isTrue))
		return false
	}
	both, ok := e.(*ast.BinaryExpr)
	switch {
	case !ok || both.Op != token.LAND && both.Op != token.LOR:
		return true
	case f.valueOf(both.X) != isUnknown:
		f.replace(both.X.Pos(), both.Y.Pos(), "")
		f.walk(both.Y)
	case f.valueOf(both.Y) != isUnknown:
		f.replace(both.X.End(), both.Y.End(), "")
		f.walk(both.X)
	default:
		return true
	}
	return false
}

// truth is what the features say about a condition.
type truth int

const (
	isFalse truth = iota - 1
	isUnknown
	isTrue
)

// valueOf takes conditions to have no side effects, so that x && off is false.
func (f *folder) valueOf(e ast.Expr) truth {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if isOn, isFeature := f.features[e.Name]; isOn {
			return isTrue
		} else if isFeature {
			return isFalse
		}
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return -f.valueOf(e.X)
		}
	case *ast.BinaryExpr:
		if e.Op == token.LAND {
			return min(f.valueOf(e.X), f.valueOf(e.Y))
		} else if e.Op == token.LOR {
			return max(f.valueOf(e.X), f.valueOf(e.Y))
		}
	}
	return isUnknown
}
