package compare

import (
	"os/exec"
	"strconv"
	"strings"
	"testing"
)

// samplesOf returns what lrtag sample prints for an example.
func samplesOf(t *testing.T, example string, n int) (samples []string) {
	cmd := exec.Command(buildTool(t), "sample", "-n", strconv.Itoa(n))
	cmd.Dir = "../" + example
	out, err := cmd.Output()
	for line := range strings.Lines(string(out)) {
		sample, err := strconv.Unquote(strings.TrimSpace(line))
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		samples = append(samples, sample)
	}
	if err != nil || len(samples) != n {
		t.Fatalf("%d samples, and %v", len(samples), err)
	}
	return samples
}

func TestLuaSamples(t *testing.T) {
	oracle, tally := newLuaOracle(t), map[luaOutcome]int{}
	for _, sample := range samplesOf(t, "lua", 1000) {
		tally[oracle.compare(t, sample, sample)]++
	}
	if t.Log(tally); tally[luaRejected] > 0 || tally[luaAccepted] < 300 {
		t.Error("luac should accept most samples, and reject none for its syntax")
	}
}

func TestGraphQLSamples(t *testing.T) {
	tally := graphqlTally{}
	for _, sample := range samplesOf(t, "graphql", 1000) {
		tally.compare(t, sample, sample)
	}
	if t.Log(tally); tally["accepted"] < 300 {
		t.Error("too few samples are of one kind of document")
	}
}
