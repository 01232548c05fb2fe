package support

import (
	"go/constant"
	"go/token"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestPlainFloatAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	taken := 0
	check := func(text string) {
		got, ok := lrPlainFloat(text)
		if want, err := strconv.ParseFloat(text, 64); ok && (err != nil || math.Float64bits(got) != math.Float64bits(want)) {
			t.Fatalf("%s gives %v, want %v (%v)", text, got, want, err)
		}
		if ok {
			taken++
		}
	}
	for range 200_000 {
		digits := strconv.FormatUint(random.Uint64()>>random.IntN(64), 10)
		point := random.IntN(len(digits) + 1)
		check([]string{"", "-", "0", "x"}[random.IntN(4)] + digits[:point] + "." + digits[point:])
		check(digits)
		zeros := strings.Repeat("0", random.IntN(12))
		check("0." + zeros + digits)
		check(zeros + digits[:point] + "." + digits[point:] + zeros[:len(zeros)/3])
		// Halfway between two floats, and just beside it, is where rounding goes wrong.
		half := new(big.Float).SetMantExp(new(big.Float).SetUint64(random.Uint64()>>10|1<<53|1), -random.IntN(5))
		check(half.Text('f', random.IntN(4)))
	}
	if taken < 600_000 {
		t.Errorf("the fast path took only %d numbers", taken)
	}
}

// TestUnderscoresAgreeWithGo compares every short text that could be a number with what Go makes of it as a literal.
func TestUnderscoresAgreeWithGo(t *testing.T) {
	const longest = 6
	for texts := []string{"", "0x"}; len(texts) > 0; texts = texts[1:] {
		text := texts[0]
		if want := constant.MakeFromLiteral(text, token.INT, 0).Kind() != constant.Unknown; IsNumber(text, false, false, 64) != want || IsNumber(text, false, true, 64) != want {
			t.Errorf("%q as an integer: want %t", text, want)
		}
		if want := constant.MakeFromLiteral(text, token.FLOAT, 0).Kind() != constant.Unknown; strings.Contains(text, "_") && !want && IsNumber(text, true, false, 64) {
			t.Errorf("%q is taken as a float", text)
		}
		if len(text) < longest {
			texts = append(texts, text+"1", text+"_", text+".", text+"e")
		}
	}
}
