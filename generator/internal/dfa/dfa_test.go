package dfa

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func build(t *testing.T, first bool, sources ...string) *DFA {
	t.Helper()
	input := Input{First: first, Modes: [][]int{nil}}
	for i, source := range sources {
		pattern, err := Parse(source, false)
		if err != nil {
			t.Fatal(err)
		}
		input.Rules = append(input.Rules, pattern)
		input.Modes[0] = append(input.Modes[0], i)
	}
	d, err := Build(input)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// dump writes each state as its number, =RULE if it matches, its endings, and its edges. It adds the
// text of a chain, "long" inside a long token, and "overruns".
func dump(d *DFA) string {
	failures := d.Failures(func(State) bool { return false })
	var states []string
	for id, s := range d.States {
		text := fmt.Sprint(id)
		if s.Match != None {
			text += fmt.Sprint("=", s.Match)
		}
		if s.Endings != nil {
			text += fmt.Sprint(s.Endings)
		}
		for _, e := range s.Edges {
			text += " "
			for _, r := range e.On {
				text += string(r.Lo)
				if r.Hi > r.Lo {
					text += "-" + string(r.Hi)
				}
			}
			text += fmt.Sprint("→", e.To)
		}
		if chain := failures.Chains[id].Text; chain != "" {
			text += fmt.Sprintf(" %q", chain)
		}
		if failures.InLongToken[id] {
			text += " long"
		}
		if failures.Overruns[id] {
			text += " overruns"
		}
		states = append(states, text)
	}
	return strings.Join(states, "; ")
}

func TestBuild(t *testing.T) {
	for _, c := range []struct {
		name, patterns string
		first          bool
		want           string
	}{
		{"equal states merge", `ac|bc`, false, `0 a-b→1; 1 c→2; 2=0`},
		{"the longest match wins", `a a+`, false, `0 a→1; 1=0 a→2; 2=1 a→2`},
		{"the first match wins", `a a+`, true, `0 a→1; 1=0`},
		{"a lazy repeat ends early", `a[a-b]*?b`, false, `0 a→1; 1 a→1 b→2 long; 2=0`},
		{"a fixed text is one chain", `[ab]cde`, false, `0 a-b→1; 1 c→2 "cde"; 2 d→3; 3 e→4; 4=0`},
		{"a failure can come late", `a a+b`, false, `0 a→1; 1=0 a→2 b→3; 2 a→2 b→3 long overruns; 3=1`},
		{"a test chooses the ending", `a\b a`, false, `0 a→1; 1=0[2 2 3 2]; 2=0; 3=1`},
		{"a test that cannot fail is dropped", `\w+\b`, false, `0 0-9A-Z_a-z→1; 1=0 0-9A-Z_a-z→1`},
		{"a failed test can come late", `a+$ a`, false, `0 a→1; 1=1[3 4 4 4] a→2; 2=0[3 -1 -1 -1] a→2 overruns; 3=0; 4=1`},
		{"late failures that cannot overlap", `x xa+b`, false, `0 x→1; 1=0 a→2; 2 a→2 b→3 long; 3=1`},
	} {
		if got := dump(build(t, c.first, strings.Fields(c.patterns)...)); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestCharMapKeepsEveryEdge(t *testing.T) {
	d := build(t, false, `\p{Lu}`, `[\pL_]\p{Nd}`, `é`, `\p{Han}!`)
	m := d.CharMap()
	if len(m.Limits) > 100 {
		t.Errorf("%d spans, with the categories %v", len(m.Limits), m.Categories)
	}
	for c := rune(0); c <= unicode.MaxRune; c += 1 + c/0x4000 {
		var letter int32
		if c <= unicode.MaxASCII {
			letter = m.ASCII[c]
		} else {
			category := slices.IndexFunc(m.Categories, func(name string) bool { return unicode.Is(unicode.Categories[name], c) })
			span, _ := slices.BinarySearch(m.Limits, c)
			letter = m.Wide[1+category][span]
		}
		example := m.Examples[letter-1]
		for id, s := range d.States {
			if s.Next(c) != s.Next(example) {
				t.Fatalf("%q and %q share a letter, but state %d tells them apart", c, example, id)
			}
		}
	}
}
