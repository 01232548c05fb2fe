package json

import (
	"io"
	"iter"
)

// Lines reads JSON Lines, and yields each value as soon as it is complete. Like the Decoder
// of encoding/json, it also takes values that share a line or span several. After a bad
// line it yields the error and goes on, up to maxErrors times.
func Lines(filename string, r io.Reader, maxErrors int) iter.Seq2[Value, error] {
	return (&Parser{MaxErrors: maxErrors}).StreamValue(filename, r)
}
