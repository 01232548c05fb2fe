package emit

import "github.com/dave/jennifer/jen"

// tables writes the automaton as data, for the cold paths.
func (e *emitter) tables() block {
	var names []jen.Code
	for _, name := range e.cold.Names {
		names = append(names, jen.Lit(name))
	}
	const namesPerLine = 8
	return block{e.code(`// lrLoadTables decodes the automaton, once, when a cold path first needs it.
		var lrLoadTables = sync.OnceValue(func() *lrTables {
			return lrDecodeTables([]string$, $)
		})

		const lrLookahead = $`, jen.Values(wrappedAt(names, namesPerLine)...), rawString(e.cold.Encode()), num(e.cold.Lookahead))}
}

// rawString returns the literal for what a support.Encoder has written, which holds no back quote.
func rawString(encoded string) jen.Code { return jen.Id("`" + encoded + "`") }
