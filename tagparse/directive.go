package tagparse

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// Word is an argument of a directive: a name if it is bare, and text if it is quoted.
type Word struct {
	Text   string
	Quoted bool
	Pos    token.Position
}

// directive is one //lrtag: comment.
type directive struct {
	name string
	args []Word
	pos  token.Position
	at   token.Pos // For looking up names in the scope of its file.
	// on is the type that the comment documents, if any.
	on *ast.TypeSpec
	// constant is the constant that it documents or follows, if any.
	constant *ast.ValueSpec
}

// usages gives the form of every directive.
func usages() map[string]string {
	return map[string]string{
		"start":      "start",
		"walk":       "walk",
		"stream":     "stream",
		"union":      "union INTERFACE MEMBER...",
		"spelled":    `spelled "TEXT"...`,
		"prefer":     "prefer first",
		"greedy":     "greedy",
		"keep":       "keep last",
		"recovery":   "recovery off",
		"lookahead":  "lookahead N|any",
		"prefix":     "prefix NAME",
		"output":     "output FILE",
		"token":      "token NAME `PATTERN` [push MODE | switch MODE | pop] [scan FUNC] [word]",
		"skip":       "skip NAME `PATTERN` [push MODE | switch MODE | pop] [scan FUNC] [word]",
		"mode":       "mode NAME [return]",
		"include":    "include MODE",
		"match":      "match first",
		"reserved":   `reserved CLASS... or //lrtag:reserved "WORD"...`,
		"overlap":    `overlap CLASS... or //lrtag:overlap "WORD"...`,
		"upper":      "upper CLASS...",
		"ignorecase": "ignorecase CLASS...",
		"unquote":    "unquote CLASS...",
		"map":        "map CLASS FUNC",
		"terminator": `terminator "TEXT" after TOKEN... or //lrtag:terminator "TEXT" implied [before TOKEN...]`,
		"contextual": "contextual CLASS...",
		"indent":     "indent",
		"bytes":      "bytes",
		"lexer":      "lexer FUNC",
	}
}

var nearMiss = regexp.MustCompile(`^/[/*]\s*(?i:lrtag)\s*:(\s*)(\w+)`)

// findDirectives returns the directives of a file, in order.
func findDirectives(fset *token.FileSet, file *ast.File, diags *Diagnostics) []directive {
	documented := documentedTypes(file)
	constants := commentedConstants(file)
	var found []directive
	for _, group := range file.Comments {
		for _, comment := range group.List {
			pos := fset.Position(comment.Slash)
			parsed, ok := ast.ParseDirective(comment.Slash, comment.Text)
			if !ok || parsed.Tool != "lrtag" {
				// With a space after the colon it may be prose, unless a directive's name follows.
				if m := nearMiss.FindStringSubmatch(comment.Text); m != nil && (m[1] == "" || usages()[strings.ToLower(m[2])] != "") {
					diags.Errorf(pos, "this comment is not a directive; write //lrtag:%s in lower case and with no space", strings.ToLower(m[2]))
				}
				continue
			}
			d := directive{name: parsed.Name, pos: pos, at: comment.Slash, on: documented[group], constant: constants[group]}
			if d.args, ok = directiveArgs(fset, comment, parsed, diags); ok {
				found = append(found, d)
			}
		}
	}
	return found
}

func directiveArgs(fset *token.FileSet, comment *ast.Comment, parsed ast.Directive, diags *Diagnostics) ([]Word, bool) {
	args, err := parsed.ParseArgs()
	if err != nil {
		diags.Errorf(fset.Position(parsed.ArgsPos), "an argument is badly quoted; end it, and put a pattern in backquotes so that its backslashes stay")
		return nil, false
	}
	var words []Word
	for _, arg := range args {
		first := comment.Text[arg.Pos-comment.Slash]
		if first == '\'' {
			diags.Errorf(fset.Position(arg.Pos), "a directive takes text in double quotes or backquotes, not single quotes")
			return nil, false
		}
		words = append(words, Word{Text: arg.Arg, Quoted: first == '"' || first == '`', Pos: fset.Position(arg.Pos)})
	}
	return words, true
}

func documentedTypes(file *ast.File) map[*ast.CommentGroup]*ast.TypeSpec {
	documented := map[*ast.CommentGroup]*ast.TypeSpec{}
	for _, decl := range file.Decls {
		decl, ok := decl.(*ast.GenDecl)
		if !ok || decl.Tok != token.TYPE {
			continue
		}
		for _, spec := range decl.Specs {
			spec := spec.(*ast.TypeSpec)
			documented[spec.Doc] = spec
			if len(decl.Specs) == 1 {
				documented[decl.Doc] = spec
			}
		}
	}
	return documented
}

// takes checks the arguments of d against a shape, which has a letter for each:
// n for a name, t for text and w for either. A final + repeats the last.
func (d directive) takes(shape string, diags *Diagnostics) bool {
	shape, open := strings.CutSuffix(shape, "+")
	complain := func(pos token.Position, what string) bool {
		diags.Errorf(pos, "%s; write //lrtag:%s", what, usages()[d.name])
		return false
	}
	if len(d.args) < len(shape) {
		return complain(d.pos, "an argument is missing")
	}
	for i, arg := range d.args {
		if i >= len(shape) && !open {
			return complain(arg.Pos, "surplus argument "+arg.Text)
		}
		switch kind := shape[min(i, len(shape)-1)]; {
		case kind == 'n' && arg.Quoted:
			return complain(arg.Pos, "expected a name without quotes")
		case kind == 't' && !arg.Quoted:
			return complain(arg.Pos, "expected text in double quotes or backquotes")
		}
	}
	return true
}

// says checks that argument i is the given word.
func (d directive) says(i int, text string, diags *Diagnostics) bool {
	if d.args[i].Text != text {
		diags.Errorf(d.args[i].Pos, "expected %s; write //lrtag:%s", text, usages()[d.name])
	}
	return d.args[i].Text == text
}

func (d directive) is(names ...string) bool { return slices.Contains(names, d.name) }
