package main

import (
	"slices"
	"strings"

	"golang.org/x/tools/benchmark/parse"
)

// family holds the results named Benchmark<name>/input=<input>/parser=<parser>.
type family struct {
	name                  string
	inputs, parsers       []string // in the order they ran
	speeds, times, allocs samples
}

// samples holds one figure for each round.
type samples map[pairing][]float64

type pairing struct{ input, parser string }

// readFamilies groups the results in output, and ignores every other line.
func readFamilies(output string) []*family {
	var families []*family
	for line := range strings.Lines(output) {
		result, err := parse.ParseLine(line)
		if err != nil {
			continue
		}
		name, rest, _ := strings.Cut(strings.TrimPrefix(result.Name, "Benchmark"), "/input=")
		input, parser, ok := strings.Cut(rest, "/parser=")
		if !ok {
			continue
		}
		i := slices.IndexFunc(families, func(f *family) bool { return f.name == name })
		if i < 0 {
			i = len(families)
			families = append(families, &family{name: name, speeds: samples{}, times: samples{}, allocs: samples{}})
		}
		families[i].add(pairing{input, parser}, result)
	}
	return families
}

func (f *family) add(p pairing, result *parse.Benchmark) {
	if !slices.Contains(f.inputs, p.input) {
		f.inputs = append(f.inputs, p.input)
	}
	if !slices.Contains(f.parsers, p.parser) {
		f.parsers = append(f.parsers, p.parser)
	}
	f.speeds[p] = append(f.speeds[p], result.MBPerS)
	f.times[p] = append(f.times[p], result.NsPerOp)
	f.allocs[p] = append(f.allocs[p], float64(result.AllocsPerOp))
}
