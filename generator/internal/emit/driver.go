package emit

import (
	"math"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/coldtables"
	"github.com/lrtag/lrtag/lrcore"
)

// driverWriter writes run as a loop over tables, for an automaton too large to be code.
//
// The loop follows the same plan as the code would, so the frames and the builders are the
// same. An action is one number, from these ranges in turn:
//
//	0            the default of the row (nothing leads to state 0)
//	states       shift, or go to that state
//	peeks        look at one more token, in that row
//	rules        reduce
//	exits        leave run, or ask the chooser
//
// Each state has a row of actions and a row of gotos. A row holds only what differs from a
// default, so that many are equal and are stored once. The file holds the rows packed, and
// the first parse expands them, so that a step costs one load and no search.
// Nonterminals share their place in a row of gotos where they can, to keep it in the cache.
type driverWriter struct {
	*emitter
	builders *builders
	columns  []coldtables.Column
	columnOf []int
	// cellOf holds the place of each column in a row of gotos, and commonest the state that most of its gotos lead to.
	cellOf, commonest []int
	// The first action of each range after the states.
	firstPeek, firstRule, firstExit int

	actions, gotos *rowSet
	// reduced holds the rules that some action ends.
	reduced map[int]bool
}

func (e *emitter) driver(b *builders) block {
	w := &driverWriter{emitter: e, builders: b, reduced: map[int]bool{}}
	w.columns, w.columnOf = coldtables.GotoColumns(e.automaton)
	w.firstPeek = len(e.automaton.States)
	w.firstRule = w.firstPeek + len(e.automaton.Peeks)
	w.firstExit = w.firstRule + len(e.Core.Rules)
	w.actions = newRowSet(1 + len(e.tokens))
	for _, c := range w.columns {
		w.commonest = append(w.commonest, c.Commonest())
	}
	w.cellOf = shareCells(w.columns, w.commonest, len(e.automaton.States))
	w.gotos = newRowSet(slices.Max(w.cellOf) + 1)

	tables := block{w.states()}
	if e.features.forks {
		tables.add(w.sides())
	}
	rules, functions := w.rules()
	code := block{w.loop(), w.types(), w.lookups()}
	code.addIf(e.triesOnDriver(), w.trial())
	return slices.Concat(code, tables, block{rules, w.load(functions)})
}

// encode returns the number of an action.
func (w *driverWriter) encode(a lrcore.Action) int {
	if a.Fork != 0 {
		return w.forkAction()
	}
	if way := w.plan.exit(a); way != noExit {
		return w.firstExit + int(way)
	}
	switch a.Kind {
	case lrcore.Shift:
		return a.Index
	case lrcore.Peek:
		return w.firstPeek + a.Index
	}
	w.reduced[a.Index] = true
	return w.firstRule + a.Index
}

// forkAction is the one action for all forks, since the chooser has tables of its own. It is the last.
func (w *driverWriter) forkAction() int { return w.firstExit + int(acceptItem) + 1 }

// sides writes the action of each side of each fork, by its number.
func (w *driverWriter) sides() jen.Code {
	const perLine = 16
	actions := []int{w.firstExit + int(reject)}
	for _, fork := range w.automaton.Forks {
		for _, side := range fork.Sides {
			actions = append(actions, w.encode(side.Action))
		}
	}
	return w.code("var lrDriverSides = [...]lrDriverCell$", listed(nums(actions), perLine))
}

// addActions stores a row, and returns its start and its default. That is its commonest
// action, which is a shift where an identifier can be any of hundreds of keywords.
func (w *driverWriter) addActions(row lrcore.Row) (start, otherwise int) {
	otherwise = w.encode(row.Default)
	cells := slices.Repeat([]int{otherwise}, w.actions.width)
	counts := map[int]int{otherwise: len(cells) - len(row.Actions)}
	for _, e := range row.Actions {
		action := w.encode(e.Action)
		cells[1+e.Token] = action
		counts[action]++
		if counts[action] > counts[otherwise] {
			otherwise = action
		}
	}
	for i, action := range cells {
		if action == otherwise {
			cells[i] = 0
		}
	}
	return w.actions.add(cells), otherwise
}

// recordsPerLine keeps a list of states or rules to a line of ordinary length.
const recordsPerLine = 3

// states writes the record of each state, and then that of each peek.
func (w *driverWriter) states() jen.Code {
	var records []jen.Code
	for id, s := range w.automaton.States {
		gotos := make([]int, w.gotos.width)
		for _, g := range s.Gotos {
			c := w.columnOf[g.Symbol]
			gotos[w.cellOf[c]] = g.State ^ w.commonest[c]
		}
		actions, otherwise := w.addActions(s.Row)
		p := w.plan.prologue(id)
		looks := !isBlind(s) || otherwise >= w.firstExit
		does := 0
		for i, isDone := range []bool{p.pushesToken, p.stores, w.plan.scans(id), looks} {
			does |= bit(isDone) << i
		}
		records = append(records, record(actions, w.gotos.add(gotos), otherwise, p.back, bit(p.nests), bit(p.takesFrame), does))
	}
	for _, row := range w.automaton.Peeks {
		actions, otherwise := w.addActions(row)
		records = append(records, record(actions, 0, otherwise, 0, 0, 0, 0))
	}
	return w.code("var lrDriverStates = [...]lrDriverState$", listed(records, recordsPerLine))
}

// rules writes the record of each rule, and returns the builders that those refer to.
func (w *driverWriter) rules() (decl jen.Code, functions []jen.Code) {
	var records []jen.Code
	numbers := map[*builderCall]int{}
	for rule, r := range w.Core.Rules {
		if !w.reduced[rule] {
			records = append(records, record(0, 0, 0, 0))
			continue
		}
		call := w.builders.call(rule)
		if _, known := numbers[call]; !known {
			numbers[call] = len(functions)
			functions = append(functions, w.own(call.function))
		}
		c := w.columnOf[r.LHS]
		records = append(records, record(w.plan.ruleFrames(rule), numbers[call], w.cellOf[c], w.commonest[c]))
	}
	return w.code("var lrDriverRules = [...]lrDriverRule$", listed(records, recordsPerLine)), functions
}

func (w *driverWriter) types() jen.Code {
	cell := "uint16"
	largest := max(w.forkAction(), w.actions.width, len(w.plan.takesFrame)) // The last bounds the frames of a rule.
	if largest > math.MaxUint16 {
		cell = "uint32"
	}
	return w.code(`type lrDriverCell = `+cell+`

		type lrDriverState struct {
			actions, gotos uint32 // Where its rows start.
			otherwise lrDriverCell // The action for a 0 in its row.
			back lrDriverCell // How far down the frame lies whose depth it adds to.
			nests, takesFrame, does uint8
		}

		// What a state does. One that does not look at the next token always reduces.
		const lrPushesToken, lrStores, lrScans, lrLooks = 1, 2, 4, 8

		// Both records have 16 bytes, which makes an index into them cheapest.
		type lrDriverRule struct {
			frames, builder uint32
			column, commonest uint32 // Its place in a row of gotos, and the state that is XORed with the cell there.
		}

		// An action is a state to shift to, or lies in one of these ranges.
		const lrFirstPeek, lrFirstRule, lrFirstExit = $, $, $`, num(w.firstPeek), num(w.firstRule), num(w.firstExit))
}

// load writes the tables that the first parse sets up. The builders are among them
// because a variable that named them would be an initialisation cycle, if a method of
// the user's that they call should itself parse.
func (w *driverWriter) load(functions []jen.Code) jen.Code {
	builder := jen.Func().Add(w.builders.tableParameters())
	return w.code(`var lrDriver struct {
			once sync.Once
			actions [$]lrDriverCell
			gotos [$]lrDriverCell
			builders [$]$
		}

		func lrLoadDriver() {
			lrExpandRows(lrDriver.actions[:], lrPackedActions)
			lrExpandRows(lrDriver.gotos[:], lrPackedGotos)
			lrDriver.builders = [...]$$
		}

		const lrPackedActions = $

		const lrPackedGotos = $`,
		num(w.actions.size()), num(w.gotos.size()), num(len(functions)), builder,
		builder, listed(functions, recordsPerLine),
		rawString(w.actions.encoded()), rawString(w.gotos.encoded()))
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

func nums(numbers []int) []jen.Code {
	codes := make([]jen.Code, len(numbers))
	for i, n := range numbers {
		codes[i] = num(n)
	}
	return codes
}

func record(fields ...int) jen.Code { return jen.Values(nums(fields)...) }

// listed returns the braces of a long literal, with its elements in lines between them.
func listed(elements []jen.Code, perLine int) jen.Code {
	var lines block
	for line := range slices.Chunk(elements, perLine) {
		lines.add(jen.List(line...).Op(","))
	}
	return jen.Block(lines...)
}
