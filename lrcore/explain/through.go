package explain

import "github.com/lrtag/lrtag/lrcore"

// Through returns short sentences in which a state meets a token, one for each of several ways to go on after that.
func (e *Explainer) Through(state int, token lrcore.Symbol) (sentences [][]lrcore.Symbol) {
	const (
		maxSentences = 12 // Each costs a search of its own.
		horizon      = 2  // The token and the one after it tell the ways apart.
	)
	s := e.newSearch(lrcore.Conflict{State: state, Lookahead: []lrcore.Symbol{token}}, [2]int{}, nil, minSteps)
	s.start.fresh = 0
	s.start.running = firstParser
	f := s.newFrontier(s.start, horizon)
	f.horizon = horizon
	var ways []*config
	seen := map[int]bool{}
	for c := range f.all() {
		if top := c.stacks[0].state; c.read == f.horizon && !seen[top] && len(ways) < maxSentences {
			ways = append(ways, c)
			seen[top] = true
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
