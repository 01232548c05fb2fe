package emit

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// prologue is what a state does on entry, in this order, before it looks at the next token.
type prologue struct {
	// What it keeps of a token that has just been shifted.
	savesLast, savesKind, pushesToken, savesEnd, countsGap bool

	takesFrame bool
	// scans means that it reads the next token now, since its frame holds the start of that.
	scans bool
	// stores means that it writes its frame, with the depth that back and nests give: see depthOrigin.
	stores bool
	back   int
	nests  bool
}

func (p *plan) prologue(state int) (entry prologue) {
	s := p.States[state]
	if first := s.Kernel[0]; first.Dot > 0 {
		entry.takesFrame = p.takesFrame[p.slot(first)]
		if p.entry[state] == lrcore.End {
			entry.savesLast = p.reducesWithToken(s)
			entry.savesKind = entry.savesLast && p.needsKind(state)
			entry.pushesToken = p.pushesToken(s)
			entry.savesEnd = p.features.ends
			entry.countsGap = p.features.comments
		}
	}
	if p.stores(s) {
		entry.stores = true
		entry.scans = p.features.starts && p.scans(state)
		entry.back, entry.nests = p.depthOrigin(s)
	}
	return entry
}

// reducesWithToken reports whether a state can end a rule that captures the token just shifted.
func (p *plan) reducesWithToken(s lrcore.State) bool {
	return slices.ContainsFunc(s.Kernel, func(it lrcore.Item) bool {
		return p.isComplete(it) && p.readsToken(it) && slices.Contains(p.reductions(s.Row), it.Rule)
	})
}

// scans reports whether a state reads the next token.
func (p *plan) scans(state int) bool {
	s := p.States[state]
	if p.hasToken(state) {
		return false
	}
	return p.needsToken(s) || p.ahead[p.Grammar.Rules[s.Default.Index].LHS]
}

// depthOrigin returns how many frames back the one lies from which a state's depth is
// measured, and whether the state is one level deeper. A tail that goes on in a tail is
// not, so the length of a list is not nesting.
func (p *plan) depthOrigin(s lrcore.State) (back int, nests bool) {
	origin := slices.MaxFunc(s.Kernel, func(a, b lrcore.Item) int {
		if p.continuesTail(a) != p.continuesTail(b) {
			return bit(p.continuesTail(a)) - bit(p.continuesTail(b))
		}
		return a.Dot - b.Dot
	})
	return p.frames(origin), origin.Dot > 0 && len(s.Gotos) > 0 && !p.continuesTail(origin)
}

// continuesTail reports whether an item of a tail has passed all but its own tail.
func (p *plan) continuesTail(it lrcore.Item) bool {
	if it.Rule >= len(p.productions) {
		return false
	}
	production := p.productions[it.Rule]
	return !production.Head && production.HasTail && it.Dot >= len(production.Slots)
}

// exit returns the way in which an action leaves run, if it does.
func (p *plan) exit(a lrcore.Action) exit {
	switch a.Kind {
	case lrcore.Peek:
		return noExit
	case lrcore.Shift:
		if p.States[a.Index].Default.Kind == lrcore.Accept {
			return accept
		}
		return noExit
	case lrcore.Reduce:
		// A run takes one item of a stream, and leaves it to the recogniser to find the end of all.
		t := p.productions[a.Index].Type
		if t.Streamed == nil {
			return noExit
		}
		if t.Body.Op == tagparse.OpNode {
			return acceptItem
		}
	}
	return reject
}
