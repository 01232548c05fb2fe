package explain

import "github.com/lrtag/lrtag/lrcore"

// Through returns short sentences in which a state meets a token, one for each of several ways to go on after that.
func (e *Explainer) Through(state int, token lrcore.Symbol) (sentences [][]lrcore.Symbol) {
	const most = 12
	s := e.newSearch(lrcore.Conflict{State: state, Lookahead: []lrcore.Symbol{token}}, [2]int{}, nil, fewestSteps)
	s.start.fresh, s.start.running = 0, firstParser
	f := s.newFrontier(s.start, 2)
	f.horizon = 2
	var ways []*config
	seen := map[int]bool{}
	for c := range f.all() {
		if top := c.stacks[0].state; c.read == f.horizon && !seen[top] && len(ways) < most {
			ways, seen[top] = append(ways, c), true
		}
	}
	for _, c := range ways {
		if end := s.complete(c, firstParser); end != nil {
			if tree, _ := s.tree(end, 0); tree != nil {
				sentences = append(sentences, tree.Tokens())
			}
		}
	}
	return sentences
}
