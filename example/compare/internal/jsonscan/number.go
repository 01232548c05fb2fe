package jsonscan

import "strconv"

// Any integer of this many digits fits an int64, which converts with correct rounding.
const maxFastDigits = 18

// Number reads a number within the range of a float64.
func Number(src string, i int) (value float64, end int, ok bool) {
	start := i
	negative := Peek(src, i) == '-'
	if negative {
		i++
	}

	first := i
	var whole int64
	for c := Peek(src, i); isDigit(c); c = Peek(src, i) {
		whole = whole*10 + int64(c-'0')
		i++
	}
	if i == first || src[first] == '0' && i > first+1 {
		return 0, first, false
	}

	wholeEnd := i
	if Peek(src, i) == '.' {
		if i, ok = digits(src, i+1); !ok {
			return 0, i, false
		}
	}
	if c := Peek(src, i); c == 'e' || c == 'E' {
		i++
		if c := Peek(src, i); c == '+' || c == '-' {
			i++
		}
		if i, ok = digits(src, i); !ok {
			return 0, i, false
		}
	}

	if i == wholeEnd && i-first <= maxFastDigits {
		if negative {
			return -float64(whole), i, true // Negating the float keeps the sign of -0.
		}
		return float64(whole), i, true
	}
	value, err := strconv.ParseFloat(src[start:i], 64)
	if err != nil {
		return 0, start, false
	}
	return value, i, true
}

func digits(src string, i int) (end int, ok bool) {
	end = i
	for isDigit(Peek(src, end)) {
		end++
	}
	return end, end > i
}

func isDigit(c byte) bool { return c-'0' <= 9 }
