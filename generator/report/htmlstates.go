package report

import "github.com/lrtag/lrtag/lrcore"

// htmlAutomaton is the data from which the page's script draws the states that are asked for.
//
// A large grammar has half a million table entries, but its states repeat the same long
// lists of keywords. So each distinct entry is stored once, and a row names runs of them.
type htmlAutomaton struct {
	Symbols []string `json:"symbols"`
	// Anchors holds the diagram of each symbol that has one.
	Anchors []string `json:"anchors"`
	// Rules holds the left side of each rule, and then its right side.
	Rules   [][]lrcore.Symbol `json:"rules"`
	Entries []htmlEntry       `json:"entries"`
	States  []htmlState       `json:"states"`
	Peeks   []htmlRow         `json:"peeks"`
}

// htmlEntry is a symbol, a kind of action and its index.
type htmlEntry [3]int

// states.js knows these numbers. The kinds before them are those of lrcore.
const (
	defaultSymbol  = -1
	gotoKind       = 5
	asFallbackKind = 6
)

// htmlRow holds pairs of a first entry and a count.
type htmlRow []int

type htmlState struct {
	Core int `json:"core"`
	// Items holds pairs of a rule and the place of its dot.
	Items     [][2]int        `json:"items"`
	Row       htmlRow         `json:"row"`
	Split     []splitReason   `json:"split,omitempty"`
	Peek      []string        `json:"peek,omitempty"`
	Fork      []string        `json:"fork,omitempty"`
	Conflicts []lrcore.Symbol `json:"conflicts,omitempty"`
}

func (r *Report) htmlAutomaton(anchors []string) htmlAutomaton {
	data := htmlAutomaton{Anchors: anchors}
	for _, def := range r.grammar.Symbols {
		data.Symbols = append(data.Symbols, legible(def.Name))
	}
	for _, rule := range r.grammar.Rules {
		data.Rules = append(data.Rules, append([]lrcore.Symbol{rule.LHS}, rule.RHS...))
	}
	ids := map[htmlEntry]int{}
	cores, conflicts := r.statesByCore(), r.conflictTokens()
	for id, s := range r.automaton.States {
		state := htmlState{Core: s.Core, Row: data.pack(ids, s.Row, s.Gotos), Split: r.splitReasons(id, cores[s.Core]), Conflicts: conflicts[id]}
		for _, it := range s.Kernel {
			state.Items = append(state.Items, [2]int{it.Rule, it.Dot})
		}
		for i, reason := range state.Split {
			state.Split[i].Text = legible(reason.Text)
		}
		for _, reason := range r.peekReasons(s) {
			state.Peek = append(state.Peek, legible(reason))
		}
		for _, reason := range r.forkReasons(s) {
			state.Fork = append(state.Fork, legible(reason))
		}
		data.States = append(data.States, state)
	}
	for _, row := range r.automaton.Peeks {
		data.Peeks = append(data.Peeks, data.pack(ids, row, nil))
	}
	return data
}

func (data *htmlAutomaton) pack(ids map[htmlEntry]int, row lrcore.Row, gotos []lrcore.Goto) htmlRow {
	runs := htmlRow{}
	add := func(e htmlEntry) {
		id, known := ids[e]
		if !known {
			id = len(data.Entries)
			ids[e], data.Entries = id, append(data.Entries, e)
		}
		if n := len(runs); n > 0 && runs[n-2]+runs[n-1] == id {
			runs[n-1]++
		} else {
			runs = append(runs, id, 1)
		}
	}
	addAction := func(symbol int, a lrcore.Action) {
		if a.AsFallback {
			add(htmlEntry{symbol, asFallbackKind, a.Index})
		} else {
			add(htmlEntry{symbol, int(a.Kind), a.Index})
		}
	}
	for _, e := range row.Actions {
		addAction(int(e.Token), e.Action)
	}
	if row.Default.Kind != lrcore.Error {
		addAction(defaultSymbol, row.Default)
	}
	for _, g := range gotos {
		add(htmlEntry{int(g.Symbol), gotoKind, g.State})
	}
	return runs
}
