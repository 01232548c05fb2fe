package support

import "embed"

// Source holds the files of this package.
//
//go:embed *.go
var Source embed.FS

// LongestPlainList is the most expected tokens that a message lists without a summary.
const LongestPlainList = lrLongestPlainList

// IsNumber reports whether a generated parser can convert text to a number of this kind and size.
func IsNumber(text string, float, unsigned bool, bits int) bool {
	in := lrInput{src: text}
	switch piece := in.piece(lrSpan{0, len(text)}); {
	case float:
		in.toFloat(piece, bits)
	case unsigned:
		in.toUint(piece, bits)
	default:
		in.toInt(piece, bits)
	}
	return len(in.faults) == 0
}

// Fold returns a text as a generated scanner compares it under ignorecase.
func Fold(text string) string { return string(lrFold(nil, text)) }

// Unquote returns a text as a generated parser unquotes it.
func Unquote(text string) (string, error) { return lrUnquote(text) }

// GapLineEnds holds the characters that (?= LineEnd) looks for.
const GapLineEnds = lrGapLineEnds
