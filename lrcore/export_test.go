package lrcore

import "fmt"

// Lookaheads returns the LALR(k) strings, a byte for each token, of every kernel
// item of the LR(0) machine. The key is the kernel and the item, printed.
func Lookaheads(g *Grammar, k int) map[string][]string {
	b, _ := newBuilder(g, Options{})
	m, _ := b.lr0.build(b.options.MaxStates)
	lalr := newLookahead(b.reader, m)
	all := map[string][]string{}
	for id, s := range m.states {
		var kernel []Item
		for _, it := range s.core.kernel {
			kernel = append(kernel, b.export(it))
		}
		for _, it := range s.core.kernel {
			key := fmt.Sprint(kernel, b.export(it))
			var extend func(p *prefix, text string)
			extend = func(p *prefix, text string) {
				for t := range lalr.after(stateID(id), it, p).all() {
					if longer := text + string(byte(t)); t == End || len(longer) == k {
						all[key] = append(all[key], longer)
					} else {
						extend(p.then(t), longer)
					}
				}
			}
			extend(b.empty, "")
		}
	}
	return all
}

// BuildInStages is Build with no room for a copy, so that every split goes in stages.
func BuildInStages(g *Grammar, options Options) (*Automaton, error) {
	b, err := newBuilder(g, options)
	if err != nil {
		return nil, err
	}
	b.copiesPerState = 1
	b.spareCopies = 0
	return b.build()
}
