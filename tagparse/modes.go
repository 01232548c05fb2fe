package tagparse

import (
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// modeReader gathers the patterns of each mode.
type modeReader struct {
	*reader
	// lines holds each mode's token, skip and include directives.
	lines    map[*Mode][]directive
	patterns map[token.Pos]*Pattern
}

func (r *reader) readModes() {
	lex := &r.spec.Lexicon
	mr := modeReader{reader: r, lines: map[*Mode][]directive{}, patterns: map[token.Pos]*Pattern{}}
	mode := &Mode{Name: "Root", Pos: r.spec.Pos, HasRoot: true}
	lex.Modes = []*Mode{mode}
	file := ""
	for _, d := range r.directives {
		if !d.is("token", "skip", "mode", "include") {
			continue
		}
		if file != "" && file != d.pos.Filename {
			r.diags.Errorf(d.pos, "the order of token, skip, mode and include matters, so they share one file; move this one to %s", filepath.Base(file))
			continue
		}
		file = d.pos.Filename
		if !d.is("mode") {
			mr.lines[mode] = append(mr.lines[mode], d)
		} else if r.isModeLine(d) && r.isName(d.args[0], "a mode", "default") {
			if mode = lex.mode(d.args[0].Text); mode == nil {
				mode = &Mode{Name: d.args[0].Text}
				lex.Modes = append(lex.Modes, mode)
			}
			mode.Pos = d.pos
			mode.Returns = mode.Returns || len(d.args) > 1
		}
	}
	if file == "" {
		mode.Patterns = defaultPatterns(r.spec.Pos)
		return
	}
	for _, mode := range lex.Modes {
		if mode.Patterns = mr.splice([]*Mode{mode}); len(mr.lines[mode]) == 0 && len(lex.Modes) > 1 {
			r.diags.Errorf(mode.Pos, "mode %s has no token; declare some, or add //lrtag:include default", mode.Name)
		}
	}
}

// isModeLine checks the arguments of a mode directive.
func (r *reader) isModeLine(d directive) bool {
	if len(d.args) < 2 {
		return d.takes("n", &r.diags)
	}
	return d.takes("nn", &r.diags) && d.says(1, "return", &r.diags)
}

func (lex *Lexicon) mode(name string) *Mode {
	if i := slices.IndexFunc(lex.Modes, func(m *Mode) bool { return m.Name == name }); i >= 0 {
		return lex.Modes[i]
	}
	return nil
}

func (r *reader) isName(w Word, what, taken string) bool {
	ok := w.Text != taken && strings.TrimLeftFunc(w.Text, isNameRune) == "" && token.IsIdentifier(strings.ToUpper(w.Text))
	if !ok {
		r.diags.Errorf(w.Pos, "%s cannot name %s; use letters and digits, and not %s", w.Text, what, taken)
	}
	return ok
}

func (r *modeReader) findMode(name Word) *Mode {
	mode := r.spec.Lexicon.mode(name.Text)
	if mode == nil {
		var names []string
		for _, m := range r.spec.Lexicon.Modes {
			names = append(names, m.Name)
		}
		r.diags.Errorf(name.Pos, "there is no mode %s; declare it with //lrtag:mode %[1]s%s", name.Text, Suggest(name.Text, names))
	}
	return mode
}

// splice returns the patterns of the last of a chain of modes that include each other.
func (r *modeReader) splice(chain []*Mode) []*Pattern {
	var patterns []*Pattern
	for _, d := range r.lines[chain[len(chain)-1]] {
		switch {
		case !d.is("include"):
			if _, read := r.patterns[d.at]; !read {
				r.patterns[d.at] = r.readPattern(d)
			}
			if p := r.patterns[d.at]; p != nil && !slices.Contains(patterns, p) {
				patterns = append(patterns, p)
			}
		case !d.takes("n", &r.diags):
		case d.args[0].Text == "default":
			patterns = append(patterns, defaultPatterns(d.pos)...)
		default:
			if mode := r.findMode(d.args[0]); slices.Contains(chain, mode) {
				r.diags.Errorf(d.pos, "mode %s includes itself; move the shared classes to a mode of their own", mode.Name)
			} else if mode != nil {
				chain[0].HasRoot = chain[0].HasRoot || mode.Name == "Root"
				patterns = append(patterns, r.splice(append(chain, mode))...)
			}
		}
	}
	return patterns
}

func (r *modeReader) readPattern(d directive) *Pattern {
	shape := "nt"
	if len(d.args) > 2 {
		shape = "ntn+"
	}
	if !d.takes(shape, &r.diags) || !r.isName(d.args[0], "a class", "EOF") {
		return nil
	}
	p := &Pattern{Class: d.args[0].Text, Regexp: d.args[1].Text, Pos: d.args[1].Pos, Skip: d.is("skip")}
	for rest := d.args[2:]; len(rest) > 0; {
		switch option, moves := rest[0].Text, p.Pop || p.Push != nil || p.Switch != nil; {
		case option == "pop" && !moves:
			p.Pop, rest = true, rest[1:]
		case option == "word" && !p.Word:
			p.Word, rest = true, rest[1:]
		case option == "push" && !moves && len(rest) > 1:
			p.Push, rest = r.findMode(rest[1]), rest[2:]
		case option == "switch" && !moves && len(rest) > 1:
			p.Switch, rest = r.findMode(rest[1]), rest[2:]
		case option == "scan" && p.Scan == nil && len(rest) > 1:
			p.Scan = r.lookUpFunc(d, rest[1], "func(rest string) (length int, err error)", func(t types.Type) bool {
				return hasSignature(t, []types.Type{types.Typ[types.String]}, types.Typ[types.Int], errorType())
			})
			rest = rest[2:]
		default:
			r.diags.Errorf(rest[0].Pos, "unexpected %s; write //lrtag:%s", option, usages()[d.name])
			return nil
		}
	}
	return p
}
