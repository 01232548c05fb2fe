package emit

import (
	"github.com/dave/jennifer/jen"
)

// loop writes run for the tables. A state is entered by one piece of code after a shift and by another
// after a goto. Each leaves out what its states never do, and has branches of its own to be predicted.
func (w *driverWriter) loop() jen.Code {
	_, arguments := w.builders.signature(w.builders.allInputs())
	arguments[0] = w.last()
	return w.runCode("// run parses from a start state.\n"+runSignature+` {
		lrDriver.once.Do(lrLoadDriver)
		$
		var action uint
		var current *lrDriverState
		var rule *lrDriverRule
		@stack[0] = lrFrame{}
	enter:
		current = &lrDriverStates[@state]
		@sp += int(current.takesFrame)
		if current.does == 0 {
			action = uint(current.otherwise)
			goto reduce
		}
		$
	act:
		action = current.actionOn(@tok)
	perform:
		if action < lrFirstPeek {
			$
			@state = int32(action)
			current = &lrDriverStates[action]
			@sp += int(current.takesFrame)
			if current.does&lrPushesToken != 0 {
				$
			}
			$
			if current.does&(lrPushesToken|lrLooks) != 0 {
				goto act
			}
			action = uint(current.otherwise)
			goto reduce
		}
		if action-lrFirstRule >= uint(len(lrDriverRules)) {
			$
		}
		if current.does&lrPushesToken != 0 && lrDriverRules[action-lrFirstRule].frames > 0 {
			$ // It was pushed for a rule that has now lost.
		}
	reduce:
		rule = &lrDriverRules[action-lrFirstRule]
		@sp -= int(rule.frames)
		@state = rule.stateAfter(@stack[@sp].state)
		lrDriver.builders[rule.builder](p, $)
		goto enter
	}`, w.startRun(), w.enter(), w.noteShift(), w.pushToken(), w.enter(), w.rareActions(), w.dropToken(), jen.List(arguments...))
}

// startRun declares the variables of run. Each step makes a call, around which plain variables
// would all be saved and loaded. The compiler leaves a struct of this size in memory.
func (w *driverWriter) startRun() jen.Code {
	fields := block{w.code(`tok lrToken // The next token, once it has been read, from start to pos.
		start, pos int
		state int32
		stack []lrFrame
		sp, maxDepth int`)}
	fields.addIf(w.features.ends, w.code("end int // The end of the last token."))
	fields.addIf(w.features.comments, w.code("gap int // How many tokens have been shifted."))
	code := block{w.runCode(`var r $
		@start, @pos = $, $
		@state = int32(state)
		@stack = lrMakeRoom(&p.frames, 0, false)
		@maxDepth = maxDepth`, jen.Struct(fields...), w.firstOffset(), w.firstOffset())}
	return append(code, w.prepareRun()...).lines()
}

// last returns the span of the last token.
func (w *driverWriter) last() jen.Code { return w.storage.chain("last", w.code("lrSpan")) }

func (w *driverWriter) noteShift() jen.Code {
	code := block{w.runCode("$ = lrSpan{@start, @pos}", w.last())}
	if w.features.constants {
		code.add(w.runCode("$ = @tok", w.lastKind()))
	}
	code.addIf(w.features.ends, w.runCode("@end = @pos"))
	code.addIf(w.features.comments, w.runCode("@gap++"))
	return code.lines()
}

// enter writes the rest of a prologue: the frame, and the scan of the next token.
func (w *driverWriter) enter() jen.Code {
	var code block
	scan := w.code("if current.does&lrScans != 0").Block(w.scan(w.runCode("@state")))
	code.addIf(w.features.starts, scan)
	code.add(w.runCode(`if current.does&lrStores != 0 {
			depth := @stack[@sp-int(current.back)].`+w.frameDepth()+` + int32(current.nests)
			if int(depth) > @maxDepth || uint(@sp) >= uint(len(@stack)) {
				@stack = lrMakeRoom(&p.frames, @sp, int(depth) > @maxDepth)
				if @stack == nil {
					`+leaveTooDeep+`
				}
			}
			$
		}`, w.storeFrame(w.runCode("@state"), jen.Id("depth"))))
	code.addIf(!w.features.starts, scan)
	return code.lines()
}

// rareActions writes all that is neither a shift nor a reduction.
func (w *driverWriter) rareActions() jen.Code {
	var code, cases block
	if w.features.peeks {
		code.add(w.code(`for distance := uint(1); lrFirstPeek <= action && action < lrFirstRule; distance++ {
			action = lrDriverStates[action].actionOn($)
		}`, w.peek(w.runCode("@state"), jen.Id("distance"))))
	}
	if w.features.forks {
		code.add(w.code("if action == $ {\naction = uint(lrDriverSides[$])\n}", num(w.forkAction()), w.choose(w.runCode("@state"))))
	}
	cases.add(w.code("case action < lrFirstExit:\ngoto perform"))
	cases.add(jen.Case(w.code("action == lrFirstExit + $", num(int(accept)))).Block(w.leave(accept)))
	if w.features.streams {
		cases.add(jen.Case(w.code("action == lrFirstExit + $", num(int(acceptItem)))).Block(w.leave(acceptItem)))
	}
	code.add(jen.Switch().Block(cases...), w.leave(reject))
	return code.lines()
}

// lookups writes the functions that read the tables.
func (w *driverWriter) lookups() jen.Code {
	return w.code(`func (s *lrDriverState) actionOn(tok lrToken) uint {
			if action := lrDriver.actions[s.actions+uint32(tok+1)]; action != 0 {
				return uint(action)
			}
			return uint(s.otherwise)
		}

		// stateAfter returns the state after a rule that began in another.
		func (r *lrDriverRule) stateAfter(from int32) int32 {
			return int32(uint32(lrDriver.gotos[lrDriverStates[from].gotos+r.column]) ^ r.commonest)
		}`)
}

// trial writes the quick answer to the scanner's question. It reads the very cells that the parser is about to,
// where the recogniser's tables would miss the cache. A rule that takes a frame began below all that the trial
// has pushed, so the trial needs no stack of its own. A long list is left to the waypoints of support/unwind.go.
func (w *driverWriter) trial() jen.Code {
	return w.code(`func (c *lrContext) tryOnDriver(tok lrToken) (takes, isSure bool) {
		frames, sp := c.fastFrames(), c.top
		for current := &lrDriverStates[c.state]; ; sp += int(current.takesFrame) {
			action := current.actionOn(tok)
			if action-lrFirstRule >= uint(len(lrDriverRules)) {
				return action < lrFirstPeek, action < lrFirstPeek || action == lrFirstExit+$
			}
			rule := &lrDriverRules[action-lrFirstRule]
			if rule.frames == 0 || c.top-sp > lrWaypointDistance {
				return false, false
			}
			sp -= int(rule.frames)
			current = &lrDriverStates[rule.stateAfter(frames[sp].state)]
		}
	}`, num(int(reject)))
}
