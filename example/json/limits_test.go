package json

import (
	"runtime"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func TestHeapStaysFlat(t *testing.T) {
	src := "[" + strings.Repeat(`{"key": [1, "two", true]},`, 2000) + "0]"
	liveAfter := func(n int, parse func(filename, src string) (Value, error)) int64 {
		for i := range n {
			text := src
			if i%10 == 0 {
				text = src[:len(src)-1]
			}
			if _, err := parse("", text); (err == nil) != (text == src) {
				t.Fatal(err)
			}
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for name, parse := range map[string]func(string, string) (Value, error){"function": ParseValue, "Parser": (&Parser{MaxErrors: 2}).ParseValue} {
		// One tree takes about 300 KB.
		if before := liveAfter(20, parse); liveAfter(1000, parse)-before > 1<<20 {
			t.Errorf("%s: the heap grows", name)
		}
	}
}

func TestRecoveryFromEachDeletion(t *testing.T) {
	tokens := strings.Fields(`{ "a" : [ 1 , { "b" : null } , [ ] ] , "c" : { "d" : [ true , "e" ] } }`)
	for i := range tokens {
		src := strings.Join(tokens[:i], " ") + " " + strings.Join(tokens[i+1:], " ")
		if err := parsetest.Check(parseWith, src); err != nil {
			t.Errorf("%s: %v", src, err)
		}
		if _, err := parseWith(src, 10); err == nil || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: want one error, got %v", src, err)
		}
	}
}
