package migrate

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

func TestTranslateKeepsSpelling(t *testing.T) {
	for source, want := range map[string]string{
		`[a-z]\w*`:           `[a-z]\w*`,
		`(?i)\b(set|show)\b`: `(?i)(set|show)\b`,
		`^\d+|^\pL+`:         `\d+|\pL+`,
		`\s*`:                `\s+`,
		`\b\1\b`:             `\1\b`,
		`\12`:                `(?:\1)2`,
		`stop( |$)`:          `stop( |$)`,
		`\b[-+]?\d+`:         `[0-9]+`,
		`not\b.in`:           `not[^\n0-9A-Z_a-z]in`,
	} {
		if got, err := translate(source, false); err != nil || got != want {
			t.Errorf("%s gives %s, %v; want %s", source, got, err, want)
		}
	}
}

func randomPattern(random *rand.Rand, depth int) string {
	pick := func(list ...string) string { return list[random.IntN(len(list))] }
	var text strings.Builder
	for range 1 + random.IntN(3) {
		switch n := random.IntN(10); {
		case n < 2:
			text.WriteString(pick(`\b`, `\b`, `\b`, `^`, `$`, `\B`, `(?m:$)`))
		case n < 4 && depth > 0:
			text.WriteString(pick("(", "(?:") + randomPattern(random, depth-1) + "|" + randomPattern(random, depth-1) + pick(")", ")", ")?"))
		default:
			text.WriteString(pick("a", "b", "-", `\n`, "[a-]", `\w`, ".", "[^a]") + pick("", "", "*", "+", "?", "{0,2}", "*?"))
		}
	}
	return text.String()
}

// Wherever the source takes a character, the translation must take the same ones, and it must match nowhere that the source does not.
func TestTranslateAgreesWithRegexp(t *testing.T) {
	inputs := []string{""}
	for i := 0; len(inputs[i]) < 4; i++ {
		for _, c := range "ab-\n" {
			inputs = append(inputs, inputs[i]+string(c))
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	const patterns = 1500
	translated := 0
	for range patterns {
		source := randomPattern(random, 2)
		result, err := translate(source, false)
		if err != nil {
			continue
		}
		translated++
		old, ours := regexp.MustCompile("^(?:"+source+")"), regexp.MustCompile("^(?:"+result+")")
		for _, input := range inputs {
			want, got := old.FindStringIndex(input), ours.FindStringIndex(input)
			if want == nil && got != nil || want != nil && want[1] > 0 && (got == nil || got[1] != want[1]) || got != nil && got[1] == 0 {
				t.Errorf("%s gives %s, which matches %v of %q, not %v", source, result, got, input, want)
				break
			}
		}
	}
	if translated < patterns/2 {
		t.Errorf("only %d patterns carry over", translated)
	}
}
