package support

import (
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"strconv"
	"strings"
)

// lrDigits returns a number's text as strconv should read it, and its base.
// A number is decimal, even with a leading zero, unless it starts with 0x, 0o or 0b.
func lrDigits(text string) (string, int) {
	if unsigned := strings.TrimLeft(text, "+-"); len(unsigned) > 1 && unsigned[0] == '0' && strings.Contains("xXoObB", unsigned[1:2]) {
		return text, 0
	}
	isDigit := func(i int) bool { return 0 <= i && i < len(text) && text[i]-'0' <= 9 }
	for i := range len(text) {
		if text[i] == '_' && !(isDigit(i-1) && isDigit(i+1)) {
			return text, 10 // As in Go, an underscore stands between two digits, so strconv refuses this.
		}
	}
	return strings.ReplaceAll(text, "_", ""), 10
}

func (in *lrInput) checkNumber(p lrPiece, err error) {
	if errors.Is(err, strconv.ErrRange) {
		in.fail(p.lrSpan, "number "+in.quote(p.lrSpan)+" is out of range", err)
	} else if err != nil {
		in.fail(p.lrSpan, "invalid number "+in.quote(p.lrSpan), err)
	}
}

// lrSmallInt returns the value of up to nine decimal digits, which fit 32 bits.
func lrSmallInt(text string) (uint64, bool) {
	n, end := lrAddDigits(0, text, 0)
	return n, end == len(text) && end > 0 && end <= 9
}

func (in *lrInput) toInt(p lrPiece, size int) int64 {
	if n, ok := lrSmallInt(p.text); ok && size%32 == 0 {
		return int64(n)
	}
	digits, base := lrDigits(p.text)
	n, err := strconv.ParseInt(digits, base, size)
	in.checkNumber(p, err)
	return n
}

func (in *lrInput) toUint(p lrPiece, size int) uint64 {
	if n, ok := lrSmallInt(p.text); ok && size%32 == 0 {
		return n
	}
	digits, base := lrDigits(strings.TrimPrefix(p.text, "+"))
	n, err := strconv.ParseUint(digits, base, size)
	in.checkNumber(p, err)
	return n
}

func (in *lrInput) toFloat(p lrPiece, size int) float64 {
	if f, ok := lrPlainFloat(p.text); ok && size == 64 {
		return f
	}
	digits, base := lrDigits(p.text)
	if base == 0 && !strings.ContainsAny(digits, "xX") {
		n, err := strconv.ParseUint(strings.TrimLeft(digits, "+-"), 0, 64)
		in.checkNumber(p, err)
		if digits[0] == '-' {
			return -float64(n)
		}
		return float64(n)
	}
	if base == 0 && !strings.ContainsAny(digits, "pP") {
		digits += "p0"
	}
	f, err := strconv.ParseFloat(digits, size)
	in.checkNumber(p, err)
	return f
}

// lrAddDigits appends to n the decimal digits of text from index i on, and returns the index after them.
func lrAddDigits(n uint64, text string, i int) (uint64, int) {
	for ; i+8 <= len(text); i += 8 {
		w := binary.LittleEndian.Uint64([]byte(text[i:i+8])) ^ '0'*lrOnes
		if (w|(w+(127-9)*lrOnes))&lrTops != 0 {
			break
		}
		// Join neighbours into pairs, then fours, then all eight.
		w = (w*10 + w>>8) & 0x00ff00ff00ff00ff
		w = (w*100 + w>>16) & 0x0000ffff0000ffff
		n = n*1e8 + (w*1e4+w>>32)&0xffffffff
	}
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		n = n*10 + uint64(text[i]-'0')
	}
	return n, i
}

var lrPowersOfFive = [...]uint64{
	1, 1e1 >> 1, 1e2 >> 2, 1e3 >> 3, 1e4 >> 4, 1e5 >> 5, 1e6 >> 6, 1e7 >> 7, 1e8 >> 8, 1e9 >> 9,
	1e10 >> 10, 1e11 >> 11, 1e12 >> 12, 1e13 >> 13, 1e14 >> 14, 1e15 >> 15, 1e16 >> 16, 1e17 >> 17, 1e18 >> 18,
	1e19 >> 19, 1e20 >> 20, 1e21 >> 21, 1e22 >> 22, 1e23 >> 23, 1e24 >> 24, 1e25 >> 25, 1e26 >> 26, 1e27 >> 27,
}

// lrPlainFloat converts up to 19 significant digits with an optional sign and point, correctly rounded.
//
// The value is n / 5^k / 2^k. If n and 5^k are exact as floats, their quotient is rounded once. If they
// only fit 64 bits, one long division gives more bits than a float holds, and the remainder breaks any tie.
func lrPlainFloat(signed string) (f float64, ok bool) {
	const mostDigits, exactBits, exponentBias = 19, 53, 1023 // Those of uint64 and of float64.
	text, isNegative := strings.CutPrefix(signed, "-")
	n, digits := lrAddDigits(0, text, 0)
	end, decimals := digits, 0
	if end < len(text) && text[end] == '.' {
		n, end = lrAddDigits(n, text, end+1)
		decimals = end - 1 - digits
	}
	extra := digits + decimals - mostDigits
	if end < len(text) || digits == 0 || decimals >= len(lrPowersOfFive) || extra > 0 && strings.Trim(text[:extra+1], "0.") != "" {
		return 0, false
	}
	divisor, exponent := lrPowersOfFive[decimals], -decimals
	if n|divisor < 1<<exactBits || n == 0 || decimals == 0 {
		f = float64(n) / float64(int64(divisor))
	} else {
		// Line both up so that the quotient has 62 or 63 bits.
		up, down := bits.LeadingZeros64(n), bits.LeadingZeros64(divisor)
		quotient, remainder := bits.Div64(n<<up>>2, n<<up<<62, divisor<<down)
		f, exponent = float64(int64(quotient|min(remainder, 1))), exponent-62+down-up
	}
	if isNegative {
		f = -f
	}
	return f * math.Float64frombits(uint64(exponentBias+exponent)<<(exactBits-1)), true
}
