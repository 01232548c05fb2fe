package generator_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
)

// sampleRequests draws sentences for each case that parses an S and has no code of its own to reject them.
// Where S is a list of T and T is streamed, each sentence goes to the stream too.
func sampleRequests(t *testing.T, m *module) (requests []request) {
	for _, name := range slices.Sorted(maps.Keys(m.specs)) {
		spec := m.specs[name]
		if spec.Starts[0].Name != "S" || spec.Prefix != "" {
			continue
		}
		sentences, diags := generator.Sample(spec, 40, 1)
		mayBeRejected := false
		for _, d := range diags {
			mayBeRejected = mayBeRejected || strings.Contains(d.Message, "your own code") || strings.Contains(d.Message, "only the function")
		}
		if mayBeRejected {
			continue
		}
		if diags.Failed() {
			t.Errorf("%s: %v", name, diags)
		}
		parsers := []string{name + ".ParseS"}
		if spec.Starts[len(spec.Starts)-1].Streamed != nil {
			parsers = append(parsers, name+".StreamT")
		}
		for _, sentence := range sentences {
			for _, parser := range parsers {
				m.parsers[parser], requests = parser, append(requests, request{parser, []byte(sentence)})
			}
		}
	}
	return requests
}

func checkSamples(t *testing.T, requests []request, responses []response) {
	for i, r := range responses {
		if r.Error != "" {
			t.Errorf("%s rejects the sample %q: %s", requests[i].Parser, requests[i].Input, r.Error)
		}
		if strings.HasSuffix(requests[i].Parser, "StreamT") && strings.Replace("S{Items:"+r.Tree+"}", "Items:}", "}", 1) != responses[i-1].Tree {
			t.Errorf("%s on %q gives\n%s, but as a list\n%s", requests[i].Parser, requests[i].Input, r.Tree, responses[i-1].Tree)
		}
	}
	if len(responses) < 1000 {
		t.Errorf("only %d samples", len(responses))
	}
}
