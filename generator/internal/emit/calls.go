package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/tagparse"
)

// builderCall is what a reduction runs. Rules whose statements are the same share one.
type builderCall struct {
	// code is a call of a method, or the statements themselves if they only count.
	code      block
	readsLast bool
	// function is the name of the builder instead, if the parser runs on tables.
	function string
}

// builderInputs says which of run's values a builder takes.
type builderInputs struct {
	last, start, end, frames, gap bool
}

// allInputs returns all that any builder of this grammar can take.
func (b *builders) allInputs() builderInputs {
	f := b.features
	return builderInputs{last: true, start: f.starts, end: f.ends, frames: f.comments || f.singles, gap: f.comments}
}

// signature returns the parameters of a builder, and the arguments that run has for them.
func (b *builders) signature(inputs builderInputs) (parameters, arguments block) {
	add := func(isTaken bool, parameter, argument string) {
		if isTaken {
			parameters.add(b.code(parameter))
			arguments.add(b.runCode(argument))
		}
	}
	add(inputs.last, "last lrSpan", "last")
	add(inputs.start, "start int", "@stack[@sp].start")
	add(inputs.end, "end int", "@end")
	add(inputs.frames, "frames []lrFrame", "@stack[@sp:]")
	add(inputs.gap, "gap int", "@gap")
	return parameters, arguments
}

// call returns the builder of a rule, and writes its method if it is new and needs one.
func (b *builders) call(rule int) *builderCall {
	if b.callOf[rule] != nil {
		return b.callOf[rule]
	}
	p := b.Productions[rule]
	r := &reduction{builders: b, Production: p, rule: rule, chain: b.chains[p.Type], counts: map[*tagparse.Field]int{}}
	r.write()
	source := sourceOf(r.body)
	if b.calls[source] == nil {
		b.calls[source] = b.newCall(r)
	}
	b.callOf[rule] = b.calls[source]
	return b.callOf[rule]
}

func (b *builders) newCall(r *reduction) *builderCall {
	if b.onTables() {
		return b.newFunction(r)
	}
	call := &builderCall{code: r.body, readsLast: r.reads.last}
	if r.needsMethod {
		parameters, arguments := b.signature(r.reads)
		name := b.storage.names.fresh("build "+r.Type.Name, "")
		call.code = block{jen.Id("p").Dot(name).Call(arguments...)}
		b.methods.add(b.code("func (p *lrParser)").Id(name).Params(parameters...).Block(r.body...))
	}
	return call
}

// newFunction writes a builder for the driver's table. It is no method because Go's
// type checker searches all the methods of lrParser for each selector on it.
func (b *builders) newFunction(r *reduction) *builderCall {
	name := b.storage.names.fresh("lrBuild "+r.Type.Name, "")
	b.methods.add(jen.Func().Add(b.own(name)).Add(b.tableParameters()).Block(r.body...))
	return &builderCall{function: name}
}

// tableParameters returns the parameters that all builders in the driver's table have.
func (b *builders) tableParameters() jen.Code {
	parameters, _ := b.signature(b.allInputs())
	return jen.Params(append(block{b.code("p *lrParser")}, parameters...)...)
}

// sourceOf returns a text that only equal statements share. It includes their imports.
func sourceOf(statements block) string {
	file := jen.NewFile("p")
	file.NoFormat = true
	file.Add(statements.lines())
	var source strings.Builder
	if err := file.Render(&source); err != nil {
		panic(err) // A strings.Builder does not fail.
	}
	return source.String()
}
