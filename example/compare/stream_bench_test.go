package compare

import (
	"bytes"
	stdjson "encoding/json"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/json"
)

// jsonLines returns the tweets of one document and the performances of another, one to a line.
func jsonLines(tb testing.TB) string {
	var lines bytes.Buffer
	for _, source := range [][2]string{{"twitter_status", "statuses"}, {"citm_catalog", "performances"}} {
		var document map[string]stdjson.RawMessage
		var records []stdjson.RawMessage
		if stdjson.Unmarshal([]byte(readGoJSON(tb, source[0])), &document) != nil || stdjson.Unmarshal(document[source[1]], &records) != nil {
			tb.Fatalf("%s has no %s", source[0], source[1])
		}
		for _, record := range records {
			stdjson.Compact(&lines, record)
			lines.WriteByte('\n')
		}
	}
	return lines.String()
}

// repeating reads a text again and again, 64 KiB at a time as a pipe would.
type repeating struct {
	text      string
	at, times int
}

func (r *repeating) Read(p []byte) (int, error) {
	if r.times == 0 {
		return 0, io.EOF
	}
	n := copy(p[:min(len(p), 64<<10)], r.text[r.at:])
	if r.at += n; r.at == len(r.text) {
		r.at, r.times = 0, r.times-1
	}
	return n, nil
}

func streamByLrtag(r io.Reader) error {
	for _, err := range json.StreamValue("", r) {
		if err != nil {
			return err
		}
	}
	return nil
}

func streamByDecoder(r io.Reader) error {
	for decoder := stdjson.NewDecoder(r); decoder.More(); {
		var value any
		if err := decoder.Decode(&value); err != nil {
			return err
		}
	}
	return nil
}

func BenchmarkStream(b *testing.B) {
	streaming := func(stream func(io.Reader) error) func(string) func() error {
		return func(src string) func() error {
			return func() error { return stream(&repeating{text: src, times: 1}) }
		}
	}
	benchmarkParsers(b, []input{{"lines", func(tb testing.TB) string { return strings.Repeat(jsonLines(tb), 4) }}}, []contender{
		{"lrtag", streaming(streamByLrtag)},
		{"lrtag-in-memory", func(src string) func() error {
			return func() (err error) {
				for line := range strings.Lines(src) {
					if _, err = lrtagJSON(line); err != nil {
						break
					}
				}
				return err
			}
		}},
		{"encoding-json", streaming(streamByDecoder)},
	})
}

// BenchmarkGigabyte reports all the memory that the process has taken from the system, so run it alone.
func BenchmarkGigabyte(b *testing.B) {
	lines := jsonLines(b)
	times := 1_000_000_000/len(lines) + 1
	b.SetBytes(int64(times * len(lines)))
	for b.Loop() {
		if err := streamByLrtag(&repeating{text: lines, times: times}); err != nil {
			b.Fatal(err)
		}
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	b.ReportMetric(float64(stats.Sys)/1e6, "MB-taken")
}
