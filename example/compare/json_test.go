package compare

import (
	"reflect"
	"testing"

	"github.com/lrtag/lrtag/example/compare/internal/jsonhand"
	"github.com/lrtag/lrtag/example/compare/internal/jsonparticiple"
	"github.com/lrtag/lrtag/example/compare/internal/jsonyacc"
	"github.com/lrtag/lrtag/example/json"
)

type jsonPeer struct {
	name  string
	parse func(src string) (json.Value, error)
	slow  bool // Takes seconds over the large inputs.
}

func jsonPeers() []jsonPeer {
	participle := jsonparticiple.New()
	return []jsonPeer{
		{name: "handwritten", parse: new(jsonhand.Parser).Parse},
		{name: "goyacc", parse: jsonyacc.Parse},
		{name: "participle", slow: true, parse: func(src string) (json.Value, error) {
			value, err := participle.Parse(src)
			if err != nil {
				return nil, err
			}
			return value.Tree(), nil
		}},
	}
}

func TestJSONPeersBuildTheSameTree(t *testing.T) {
	const everyForm = "\t\r\n" + `{"": [], "a": {}, "a": [true, false, null, [[1], {"b" : 2}]],
		"numbers": [0, -0, -12, 0.5, 1e3, -1.25E-2, 12345678901234567890],
		"strings": ["null", "{", "\"\\\/\b\f\n\r\t", "\u00e9\uD83D", "é語😀�"]} `
	inputs := append(largeJSON(), smallJSON(), literalInput("every_form", everyForm))
	peers := jsonPeers()
	for _, in := range inputs {
		t.Run(in.name, func(t *testing.T) {
			src := in.load(t)
			want, err := lrtagJSON(src)
			if err != nil {
				t.Fatal(err)
			}
			for _, peer := range peers {
				if peer.slow && len(src) > len(everyForm) {
					continue
				}
				if got, err := peer.parse(src); err != nil {
					t.Errorf("%s: %v", peer.name, err)
				} else if !reflect.DeepEqual(got, want) {
					t.Errorf("%s and lrtag build different trees", peer.name)
				}
			}
		})
	}
}

// A parser that checked less than the others would have less to do.
func TestJSONParsersRejectBadInput(t *testing.T) {
	bad := []string{
		``, ` `, `1 2`, `[1]]`, "1\x00", "\f1", `tru`, `nulll`, `True`,
		`[`, `[1`, `[1,]`, `[,1]`, `[1 2]`, `[1}`,
		`{`, `{"a"}`, `{"a":}`, `{"a" 1}`, `{"a":1,}`, `{"a":1]`, `{1:2}`,
		`-`, `+1`, `01`, `-01`, `1.`, `.5`, `1e`, `1e+`, `0x1`, `1e999`,
		`"a`, `"\`, `"\x"`, `"\u12"`, `"\u12g4"`, "\"\n\"",
		"\"\xff\"", "\"\xc0\x80\"", "\"\xe8\xaa\"", "\"\xed\xa0\x80\"", "{\"\x80\":1}",
	}
	for _, peer := range append(jsonPeers(), jsonPeer{name: "lrtag", parse: lrtagJSON}) {
		for _, src := range bad {
			if _, err := peer.parse(src); err == nil {
				t.Errorf("%s accepts %q", peer.name, src)
			}
		}
	}
}
