package generate

import (
	"math"
	"strconv"
)

const (
	// MaxLookahead is the largest k. Past it the strings to tell apart outgrow any budget.
	MaxLookahead = 16
	// AnyLookahead stands for the word any.
	AnyLookahead = math.MinInt32
)

// ParseLookahead returns the value of a -k flag or a lookahead directive, or 0 if it is not valid.
func ParseLookahead(text string) int {
	if text == "any" {
		return AnyLookahead
	}
	k, err := strconv.Atoi(text)
	if err != nil || k < 1 || k > MaxLookahead {
		return 0
	}
	return k
}
