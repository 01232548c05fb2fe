package compare

import (
	stdjson "encoding/json"
	"testing"

	goccy "github.com/goccy/go-json"

	"github.com/lrtag/lrtag/example/compare/internal/jsonhand"
	"github.com/lrtag/lrtag/example/compare/internal/jsonparticiple"
	"github.com/lrtag/lrtag/example/compare/internal/jsonyacc"
	"github.com/lrtag/lrtag/example/json"
)

func BenchmarkJSON(b *testing.B) {
	benchmarkParsers(b, append(largeJSON(), smallJSON()), []contender{
		{"lrtag", func(src string) func() error { return parsing(lrtagJSON, src) }},
		{"lrtag-reset", func(src string) func() error { return parsing(resettingJSON(), src) }},
		{"lrtag-decoded", func(src string) func() error { return parsing(decodedJSON, src) }},
		{"handwritten", func(src string) func() error { return parsing(new(jsonhand.Parser).Parse, src) }},
		{"goyacc", func(src string) func() error { return parsing(jsonyacc.Parse, src) }},
		{"participle", func(src string) func() error { return parsing(jsonparticiple.New().Parse, src) }},
		{"encoding-json", func(src string) func() error { return unmarshaling(stdjson.Unmarshal, src) }},
		{"goccy", func(src string) func() error { return unmarshaling(goccy.Unmarshal, src) }},
	})
}

func lrtagJSON(src string) (json.Value, error) {
	return json.ParseValue("", src)
}

// resettingJSON returns a function that builds each tree in the memory of the last.
func resettingJSON() func(src string) (json.Value, error) {
	var p json.Parser
	return func(src string) (json.Value, error) {
		p.Reset()
		return p.ParseValue("", src)
	}
}

// decodedJSON also unquotes every string, as Unmarshal must.
func decodedJSON(src string) (decodedBytes int, err error) {
	value, err := lrtagJSON(src)
	if err != nil {
		return 0, err
	}
	return decodeStrings(value), nil
}

func decodeStrings(value json.Value) (decodedBytes int) {
	switch value := value.(type) {
	case *json.Object:
		for _, member := range value.Members {
			decodedBytes += len(member.Name.Decode()) + decodeStrings(member.Value)
		}
	case *json.Array:
		for _, element := range value.Elements {
			decodedBytes += decodeStrings(element)
		}
	case *json.String:
		decodedBytes = len(value.Text.Decode())
	}
	return decodedBytes
}

// unmarshaling converts src once, so that the copy is not timed.
func unmarshaling(unmarshal func([]byte, any) error, src string) func() error {
	data := []byte(src)
	return func() error {
		var value any
		return unmarshal(data, &value)
	}
}
