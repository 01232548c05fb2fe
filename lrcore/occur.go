package lrcore

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// combination is a set of the contributions to one inadequacy, with a bit for each.
type combination uint64

const (
	// maxContributions is the number of bits in a combination.
	maxContributions = 64
	// maxSearchSteps bounds one search, whose nodes are sets of facts and so could be
	// exponentially many. It allows several visits to each transition of a large grammar.
	maxSearchSteps = 1_000_000
)

// combinationSearch finds the combinations that really hold in some context, and needs no
// copy of any state for it.
//
// It walks backwards from the state of the inadequacy. On one path, a contribution holds as
// soon as an origin supplies the token, and fails when no fact is left that could. All
// contributions go back in step, so a node with no fact left gives the combination of a real
// path. Other lookahead strings play no part, which is why n independent conflicts take n
// searches, where a split takes 2ⁿ copies.
type combinationSearch struct {
	*round
	token Symbol
	queue []searchNode
	seen  map[string]bool
	found []combination

	// Scratch space.
	key       []byte
	questions []question
}

// searchNode is what is still to be asked of the predecessors of a state.
type searchNode struct {
	state     stateID
	holding   combination
	questions []question
}

// question asks whether the string follows an item, in which case a contribution holds.
type question struct {
	contribution int
	item         item
	prefix       *prefix
}

// eachCombination calls visit with the sides of each combination that some path to state id
// makes, until visit returns false. It reports whether it has visited all.
func (r *round) eachCombination(id stateID, inad *inadequacy, visit func([]*side) bool) (complete bool) {
	if len(inad.contributions) > maxContributions {
		return false
	}
	s := combinationSearch{round: r, token: inad.token, seen: map[string]bool{}}
	start := searchNode{state: id}
	for i, con := range inad.contributions {
		s.answer(&start, i, con.origin)
	}
	s.add(start)
	steps := 0
	for visited := 0; ; {
		for ; visited < len(s.found); visited++ {
			if sides := inad.sidesIn(s.found[visited]); sides != nil && !visit(sides) {
				return false
			}
		}
		if len(s.queue) == 0 {
			return true
		}
		if steps > maxSearchSteps || r.budget.exhausted() {
			return false
		}
		steps += s.stepBack()
	}
}

// stepBack puts the questions of the next node to each predecessor, and returns the steps that it took.
func (s *combinationSearch) stepBack() (steps int) {
	at := s.queue[0]
	s.queue = s.queue[1:]
	if !s.canFindMore(at) {
		return 0
	}
	m := s.lalr.machine
	for _, pred := range m.preds[at.state] {
		node := searchNode{state: pred, holding: at.holding, questions: s.questions[:0]}
		for _, q := range at.questions {
			s.answer(&node, q.contribution, s.origins.of(m.states[pred].core, q.item, q.prefix))
		}
		s.questions = node.questions
		s.add(node)
		steps += len(at.questions)
	}
	s.budget.spend(steps)
	return steps
}

// canFindMore reports whether some answers to the questions of a node would give a new combination.
func (s *combinationSearch) canFindMore(node searchNode) bool {
	var asked combination
	for _, q := range node.questions {
		asked |= 1 << q.contribution
	}
	if bits.OnesCount64(uint64(asked)) > maxConditional {
		return true
	}
	for holding := asked; ; holding = (holding - 1) & asked { // Each subset.
		if !slices.Contains(s.found, node.holding|holding) && node.allows(holding) {
			return true
		}
		if holding == 0 {
			return false
		}
	}
}

// allows reports whether just these contributions could come to hold. Each needs a question that is not also asked for one that fails.
func (n searchNode) allows(holding combination) bool {
	var possible combination
	for _, q := range n.questions {
		isDenied := slices.ContainsFunc(n.questions, func(other question) bool {
			return other.item == q.item && other.prefix == q.prefix && holding&(1<<other.contribution) == 0
		})
		if !isDenied {
			possible |= 1 << q.contribution
		}
	}
	return possible == holding
}

// answer notes what an origin in the node's state says of a contribution.
func (s *combinationSearch) answer(node *searchNode, contribution int, o *origin) {
	if o.always.has(s.token) {
		node.holding |= 1 << contribution
		return
	}
	for _, in := range o.from {
		if !s.exclusions.sets[in.exclusion].has(s.token) && s.lalr.after(node.state, in.item, in.prefix).has(s.token) {
			node.questions = append(node.questions, question{contribution, s.lalr.sharing.itemBefore(node.state, in.item), in.prefix})
		}
	}
}

// add records the combination of a node that has no question left, and queues any other that is new.
func (s *combinationSearch) add(node searchNode) {
	node.questions = slices.DeleteFunc(node.questions, func(q question) bool { return node.holding&(1<<q.contribution) != 0 })
	if len(node.questions) == 0 {
		s.found = union(s.found, []combination{node.holding})
		return
	}
	// Each prefix is an end of the same string, so its length identifies it.
	slices.SortFunc(node.questions, func(x, y question) int {
		return cmp.Or(x.contribution-y.contribution, int(x.item-y.item), len(x.prefix.tokens)-len(y.prefix.tokens))
	})
	node.questions = slices.Compact(node.questions)
	s.key = binary.AppendUvarint(s.key[:0], uint64(s.lalr.sharing.sharedState(node.state)))
	s.key = binary.AppendUvarint(s.key, uint64(node.holding))
	for _, q := range node.questions {
		s.key = binary.AppendUvarint(s.key, uint64(q.contribution))
		s.key = binary.AppendUvarint(s.key, uint64(q.item))
		s.key = binary.AppendUvarint(s.key, uint64(len(q.prefix.tokens)))
	}
	if !s.seen[string(s.key)] {
		s.seen[string(s.key)] = true
		node.questions = slices.Clone(node.questions)
		s.queue = append(s.queue, node)
	}
}

func (inad *inadequacy) sidesIn(c combination) (sides []*side) {
	for i, con := range inad.contributions {
		if c&(1<<i) != 0 {
			sides = append(sides, con.side)
		}
	}
	return sides
}

// searchedOutcome returns the one outcome that serves every real context of a leaf, with all
// their conflicts joined as a merge would join them. It returns nil if it finds none.
func (r *round) searchedOutcome(id stateID, inad *inadequacy) *outcome {
	if inad.fallback != nil {
		return nil // Where no contribution holds, the outcome is that of another string.
	}
	c := r.lalr.machine.states[id].core
	var common *outcome
	var resolutions []resolution
	agree := r.eachCombination(id, inad, func(sides []*side) (ok bool) {
		res := r.resolve(c, inad, sides)
		resolutions = append(resolutions, res)
		leaf := r.leaf(c, inad, res)
		common, ok = unify(cmp.Or(common, leaf), leaf)
		return ok
	})
	if !agree {
		return nil
	}
	for _, res := range resolutions {
		r.noteUsed(res)
	}
	return common
}

// hasRealConflict reports whether some context is found to have a conflict on a whole string of a tree.
func (r *round) hasRealConflict(id stateID, inad *inadequacy) (found bool) {
	if inad.further != nil {
		// Otherwise precedence may decide before the string is read to its end.
		leavesAllInPlay := !inad.exact && inad.fixed == nil
		return leavesAllInPlay && slices.ContainsFunc(inad.further, func(next *inadequacy) bool { return r.hasRealConflict(id, next) })
	}
	if len(inad.contributions) < 2 {
		return false
	}
	r.eachCombination(id, inad, func(sides []*side) bool {
		found = r.resolve(r.lalr.machine.states[id].core, inad, sides).conflicted()
		return !found
	})
	return found
}

// relistConflicts narrows each conflict of an LR(1) machine to what occurs in its own state.
// A split in stages also counts contexts that went to another copy, or that precedence cut off later.
func (b *builder) relistConflicts(m *machine) {
	r := b.newRound(newLookahead(b.reader, m), 1)
	for i, s := range m.states {
		id := stateID(i)
		for _, inad := range r.inadequaciesOn(id, b.unsettledTokens(s)) {
			at, found := s.decided.find(inad.token)
			if !found {
				continue
			}
			if o := r.searchedOutcome(id, inad); o != nil && o.move == s.decided[at].move {
				s.decided[at].outcome = o
			}
		}
	}
}
