package tagparse

import (
	"bytes"
	"cmp"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
)

// settle works out the settings from the flags of the job and the package's directives.
func (src *source) settle(outputIsTaken bool) {
	src.config.Starts = src.job.Starts
	src.config.KeepStarts = src.job.KeepStarts
	src.config.Lookahead = src.job.Lookahead
	if src.job.Lookahead != AnyLookahead {
		src.config.Lookahead = min(max(src.job.Lookahead, 0), MaxLookahead)
	}
	src.config.Prefix = src.job.Prefix
	src.config.BuildTags = src.job.Build.Tags()
	src.setOtherGrammarsAside()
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
	src.output = cmp.Or(src.job.Output, name)
	if !filepath.IsAbs(src.output) {
		src.output = filepath.Join(src.dir, src.output)
	}
}

// setOtherGrammarsAside lets a package hold several grammars that are each named by their files. A file is
// of another grammar if another line names it, or if it has a prefix or an output as a named file has.
// Its types can still be members, but its directives do not count.
func (src *source) setOtherGrammarsAside() {
	named := src.job.Files
	if len(named) == 0 {
		return
	}
	var others, headed []string
	for _, run := range src.job.Others {
		others = append(others, run.Files...)
	}
	for _, d := range src.directives {
		if d.is("prefix", "output") {
			headed = append(headed, src.fileOf(d.at))
		}
	}
	isNamed := func(file string) bool { return slices.Contains(named, file) }
	if slices.ContainsFunc(headed, isNamed) {
		others = append(others, headed...)
	}
	src.otherGrammars = slices.DeleteFunc(others, isNamed)
	src.directives = slices.DeleteFunc(src.directives, func(d directive) bool { return slices.Contains(src.otherGrammars, src.fileOf(d.at)) })
}

// fileOf returns the path of the file that holds a position, whatever its line directives say.
func (src *source) fileOf(pos token.Pos) string { return src.fset.PositionFor(pos, false).Filename }

// isDeclaredIn reports whether one of the files declares a type.
func (src *source) isDeclaredIn(files []string, t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && slices.Contains(files, src.fileOf(named.Obj().Pos()))
}

// preferNamedFiles returns the types that the files on the command line declare, or all if they declare none.
func (src *source) preferNamedFiles(all []*Type) []*Type {
	named := slices.DeleteFunc(slices.Clone(all), func(t *Type) bool { return !src.isDeclaredIn(src.job.Files, t.Go) })
	if len(named) == 0 {
		return all
	}
	return named
}

// warnOfOldOutput finds a generated file under another name, which the new one would clash with.
func (r *reader) warnOfOldOutput() {
	for name, content := range r.generated {
		if name != r.output && filepath.Dir(name) == filepath.Dir(r.output) && bytes.Contains(content, []byte("\ntype "+r.spec.Prefix+"Parser struct")) {
			r.diags.Warnf(token.Position{Filename: name, Line: 1, Column: 1}, "the output is now %s, so this file declares the parser twice; remove it", filepath.Base(r.output))
		}
	}
}
