package lrcore

import (
	"cmp"
	"math"
	"slices"
)

// The bounds on the copies of a split, for a machine of n states.
const (
	// A split may make copiesPerState·n + spareCopies. Real grammars seldom need more, and
	// an attempt that fails costs no more than a few that succeed.
	copiesPerState = 4
	spareCopies    = 1000
	// jointShare is the part of the step budget that the first attempt may use: one in so many.
	jointShare = 4
)

// task is one inadequacy of a base state, with all its longer strings.
type task struct {
	state stateID
	inad  *inadequacy
	size  int // The number of strings.
}

// refinement is a machine that has been split, and is still to be merged.
type refinement struct {
	states []*state
	bases  []stateID // The base state of each.
	staged bool
	// abandoned are the tasks that were too costly. Their tokens keep their older outcomes.
	abandoned []task
}

// refine taints as much as the method asks for, and splits. It returns false if there are too many states.
func (r *round) refine() (refinement, bool) {
	switch r.options.Method {
	case Canonical:
		r.taintEverything()
		return r.split(math.MaxInt)
	case LALR:
		r.taints = make([]taints, len(r.inadequacies))
		return r.split(math.MaxInt)
	}
	if result, ok := r.splitJointly(); ok {
		return result, true
	}
	return r.splitInStages()
}

// splitJointly tries all inadequacies at once, which is quickest unless many are independent.
func (r *round) splitJointly() (refinement, bool) {
	if r.depth > 1 {
		withheld := max(0, r.budget.left-r.options.Budget/jointShare)
		r.budget.left -= withheld
		defer func() { r.budget.left += withheld }()
	}
	r.taint()
	return r.split(r.copyLimit(len(r.inadequacies)))
}

func (b *builder) copyLimit(states int) int { return b.copiesPerState*states + b.spareCopies }

// stager splits on a few inadequacies at a time, and merges in between.
//
// A joint split makes a copy for each combination of tainted tokens: 2ⁿ for n independent
// ones, even if all merge again. But an outcome depends only on the path to its state, and
// not on the other inadequacies, so they can be decided one after another. A later split
// copies the earlier outcomes, and a merge keeps them.
type stager struct {
	*round
	current *machine
	bases   []stateID // For each state of current.
	// hard are the groups of tasks that need more copies than the limit.
	hard [][]task
}

func (r *round) splitInStages() (refinement, bool) {
	r.budget.drawReserve()
	s := stager{round: r, current: r.lalr.machine}
	for id := range s.current.states {
		s.bases = append(s.bases, stateID(id))
	}
	varying, constant := r.searchedTasks()
	// These need no copies, so they are decided even if the budget is spent.
	left := r.budget.left
	r.budget.left = math.MaxInt
	ok := s.stage(constant, math.MaxInt)
	r.budget.left = left
	if !ok {
		return refinement{}, false
	}
	s.halve(varying)
	var abandoned []task
	for _, tasks := range s.hard {
		if s.stage(tasks, math.MaxInt) {
			continue
		}
		if r.depth == 1 {
			return refinement{}, false
		}
		abandoned = append(abandoned, tasks...)
	}
	return refinement{states: s.current.states, bases: s.bases, staged: true, abandoned: abandoned}, true
}

// searchedTasks classifies again, now by the combinations that really occur, and parts the
// tasks by whether they still depend on their context. The cheapest come first.
func (r *round) searchedTasks() (varying, constant []task) {
	var tasks []task
	for id, inadequacies := range r.inadequacies {
		for _, inad := range inadequacies {
			tasks = append(tasks, task{stateID(id), inad, inad.size()})
		}
	}
	// The inadequacies on one token stay together, since they share most of their taint.
	slices.SortStableFunc(tasks, func(x, y task) int { return cmp.Or(x.size-y.size, int(x.inad.token-y.inad.token)) })
	withheld := r.budget.left / 2 // For the splits.
	r.budget.left -= withheld
	for _, t := range tasks {
		if t.inad.varies() && !r.budget.exhausted() {
			r.classifyTree(t.state, t.inad, r.searchedOutcome)
		}
	}
	r.budget.left += withheld
	for _, siblings := range r.inadequacies {
		r.classifyKeywords(siblings)
	}
	for _, t := range tasks {
		if t.inad.varies() {
			varying = append(varying, t)
		} else {
			constant = append(constant, t)
		}
	}
	return varying, constant
}

func (inad *inadequacy) size() int {
	size := 1
	for _, next := range inad.further {
		size += next.size()
	}
	return size
}

// varies reports whether some string of the tree is tainted.
func (inad *inadequacy) varies() bool {
	return inad.exact || inad.fixed == nil && slices.ContainsFunc(inad.further, (*inadequacy).varies)
}

// halve decides tasks in the largest groups that stay within the limit.
func (s *stager) halve(tasks []task) {
	// If copies do not merge again, stages gain nothing, and their merges are slow.
	hasGrown := len(s.current.states) > copiesPerState*(copiesPerState*len(s.inadequacies)+spareCopies)
	switch {
	case len(tasks) == 0:
	case hasGrown && len(s.hard) > 0:
		last := len(s.hard) - 1
		s.hard[last] = slices.Concat(s.hard[last], tasks)
	case hasGrown || s.budget.exhausted():
		s.hard = append(s.hard, tasks)
	case s.stage(tasks, s.copyLimit(len(s.current.states))):
	case len(tasks) == 1:
		s.hard = append(s.hard, tasks)
	default:
		s.halve(tasks[:len(tasks)/2])
		s.halve(tasks[len(tasks)/2:])
	}
}

// stage splits the current machine on some tasks and merges it, unless that takes more than limit copies.
func (s *stager) stage(tasks []task, limit int) bool {
	if s.budget.exhausted() {
		return false
	}
	byBase := map[stateID][]*inadequacy{}
	for _, t := range tasks {
		byBase[t.state] = append(byBase[t.state], t.inad)
	}
	for _, inadequacies := range byBase {
		slices.SortFunc(inadequacies, func(x, y *inadequacy) int { return int(x.token - y.token) })
	}
	r := s.newRound(newLookahead(s.reader, s.current), s.depth)
	for id, base := range s.bases {
		r.inadequacies[id] = byBase[base]
	}
	s.budget.spend(len(s.bases))
	r.taint()
	result, ok := r.split(limit)
	if !ok {
		return false
	}
	for i, id := range result.bases {
		result.bases[i] = s.bases[id]
	}
	s.current, s.bases = merge(result.states, result.bases)
	return true
}
