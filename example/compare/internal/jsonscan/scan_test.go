package jsonscan

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

// Every byte goes through every lane of a word, and through the tail after the last word.
func TestEveryByteAtEveryOffset(t *testing.T) {
	const length = 20
	for at := range length {
		for b := range 256 {
			among := func(filler string) string {
				return strings.Repeat(filler, at) + string([]byte{byte(b)}) + strings.Repeat(filler, length-1-at)
			}

			src := `"` + among("n") + `"`
			end, ok := String(src, 0)
			if got, want := ok && end == len(src), json.Valid([]byte(src)) && utf8.ValidString(src); got != want {
				t.Errorf("String(%q) reads it all: %t, want %t", src, got, want)
			}

			src = among(" ")
			if got, want := Space(src, 0), length-len(strings.TrimLeft(src, " \t\r\n")); got != want {
				t.Errorf("Space(%q) = %d, want %d", src, got, want)
			}
		}
	}
}

func TestNumberMatchesParseFloat(t *testing.T) {
	for _, src := range []string{
		"0", "-0", "-7", "9007199254740993", "999999999999999999", "9999999999999999999", "0.1", "-1E+2", "1e-999",
	} {
		want, err := strconv.ParseFloat(src, 64)
		if err != nil {
			t.Fatal(err)
		}
		got, end, ok := Number(src, 0)
		if !ok || end != len(src) || math.Float64bits(got) != math.Float64bits(want) {
			t.Errorf("Number(%q) = %v, %d, %t, want %v", src, got, end, ok, want)
		}
	}
}
