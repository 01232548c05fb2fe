package emit

import (
	"github.com/dave/jennifer/jen"
)

// loop writes run for the tables. A state is entered by one piece of code after a shift and by another
// after a goto. Each leaves out what its states never do, and has branches of its own to be predicted.
func (w *driverWriter) loop() jen.Code {
	_, arguments := w.builders.signature(w.builders.allInputs())
	arguments[0] = w.last()
	return w.code("// run parses from a start state.\n"+runSignature+` {
		lrDriver.once.Do(lrLoadDriver)
		$
		var action int
		var current *lrDriverState
		var rule *lrDriverRule
		stack[0] = lrFrame{}
	enter:
		current = &lrDriverStates[state]
		$
	act:
		action = int(lrDriver.actions[current.actions+uint32(tok+1)])
		if action == 0 {
			action = int(current.otherwise)
		}
	perform:
		if action < lrFirstPeek {
			$
			state = action
			current = &lrDriverStates[state]
			$
			goto act
		}
		if uint(action-lrFirstRule) >= uint(len(lrDriverRules)) {
			$
		}
		if current.pushesToken != 0 && lrDriverRules[action-lrFirstRule].frames > 0 {
			$ // It was pushed for a rule that has now lost.
		}
	reduce:
		rule = &lrDriverRules[action-lrFirstRule]
		sp -= int(rule.frames)
		state = int(lrDriver.gotos[lrDriverStates[stack[sp].state].gotos+uint32(rule.column)])
		if state == 0 {
			state = int(rule.otherwise)
		}
		lrDriver.builders[rule.builder](p, $)
		goto enter
	}`, w.declareVariables(runVariables{}), w.enter(false), w.noteShift(), w.enter(true), w.rareActions(), w.dropToken(), jen.List(arguments...))
}

// last returns the span of the last token. A variable would be loaded and spilled at every step, where a field is only stored at a shift.
func (w *driverWriter) last() jen.Code { return w.storage.chain("last", w.code("lrSpan")) }

func (w *driverWriter) noteShift() jen.Code {
	code := block{w.code("$ = lrSpan{start, pos}", w.last())}
	if w.features.constants {
		code.add(w.code("$ = tok", w.lastKind()))
	}
	code.addIf(w.features.ends, w.code("end = pos"))
	code.addIf(w.features.comments, w.code("gap++"))
	return code.lines()
}

// enter writes the prologue of any state that a shift leads to, or of any other.
func (w *driverWriter) enter(isAfterShift bool) jen.Code {
	code := block{w.code(`sp += int(current.takesFrame)
		if current.onlyReduces != 0 {
			action = int(current.otherwise)
			goto reduce
		}`)}
	code.addIf(isAfterShift, w.code("if current.pushesToken != 0").Block(w.pushToken()))
	scan := w.code("if current.scans != 0").Block(w.scan(w.code("int32(state)")))
	code.addIf(w.features.starts, scan)
	code.add(w.code(`if current.stores != 0 {
			depth := stack[sp-int(current.back)].depth + int32(current.nests)
			if int(depth) > maxDepth || uint(sp) >= uint(len(stack)) {
				stack = lrMakeRoom(&p.frames, sp, int(depth) > maxDepth)
				if stack == nil {
					`+leaveTooDeep+`
				}
			}
			$
		}`, w.storeFrame(w.code("int32(state)"), jen.Id("depth"))))
	code.addIf(!w.features.starts, scan)
	return code.lines()
}

// rareActions writes all that is neither a shift nor a reduction.
func (w *driverWriter) rareActions() jen.Code {
	var code, cases block
	if w.features.peeks {
		code.add(w.code(`for distance := uint(1); lrFirstPeek <= action && action < lrFirstRule; distance++ {
			row := &lrDriverStates[action]
			action = int(lrDriver.actions[row.actions+uint32($+1)])
			if action == 0 {
				action = int(row.otherwise)
			}
		}`, w.peek(w.code("int32(state)"), jen.Id("distance"))))
	}
	if w.features.forks {
		code.add(w.code("if action == $ {\naction = int(lrDriverSides[$])\n}", num(w.forkAction()), w.choose(w.code("int32(state)"))))
	}
	cases.add(w.code("case action < lrFirstExit:\ngoto perform"))
	cases.add(jen.Case(w.code("action == lrFirstExit + $", num(int(accept)))).Block(w.leave(accept)))
	if w.features.streams {
		cases.add(jen.Case(w.code("action == lrFirstExit + $", num(int(acceptItem)))).Block(w.leave(acceptItem)))
	}
	code.add(jen.Switch().Block(cases...), w.leave(reject))
	return code.lines()
}
