package support

import (
	"io"
	"strings"
	"unicode/utf8"
)

// lrOrigin is how many bytes and lines of a stream lie before a window, and how many characters of its first line.
type lrOrigin struct{ offset, lines, columns int }

// from returns a line and column in the window as those in the stream.
func (o lrOrigin) from(line, column int) (int, int) {
	if line == 1 {
		column += o.columns
	}
	return line + o.lines, column
}

// lrWindow is the part of a stream that has been read and is still needed.
type lrWindow struct {
	reader io.Reader
	// text only ever grows or is replaced, so trees may point into it.
	text   string
	origin lrOrigin
	begin  int // The offset after any byte-order mark.
	// err is what the reader has ended with.
	err error

	grown  *strings.Builder
	buffer []byte
	// held counts the bytes at the start of buffer that are half a character or half a line end.
	held int
	// isOpen means that the encoding is known. For UTF-16, lowByte is one more than the index of each unit's low byte.
	isOpen  bool
	lowByte int
}

// discard drops the first n bytes of the text.
func (w *lrWindow) discard(n int) {
	gone := w.text[w.begin:n]
	if lines := lrCountLines(w.text, w.begin, n); lines > 0 {
		w.origin.lines, w.origin.columns = w.origin.lines+lines, 0
		gone = w.text[lrLineStart(w.text, w.begin, n):n]
	}
	w.origin.offset, w.origin.columns = w.origin.offset+n, w.origin.columns+utf8.RuneCountInString(gone)
	w.text, w.begin, w.grown = w.text[n:], 0, nil
}

// extend reads until the text has grown or the reader has ended.
func (w *lrWindow) extend() {
	const smallestRead, largestRead, mostEmptyReads = 4 << 10, 256 << 10, 100
	for size, empty := len(w.text), 0; len(w.text) == size && w.err == nil; {
		if w.buffer == nil {
			w.buffer = make([]byte, smallestRead)
		}
		var n int
		if n, w.err = w.reader.Read(w.buffer[w.held:]); n > 0 {
			empty = 0
		} else if empty++; empty == mostEmptyReads && w.err == nil {
			w.err = io.ErrNoProgress
		}
		data := w.buffer[:w.held+n]
		if len(data) == len(w.buffer) && len(data) < largestRead {
			w.buffer = make([]byte, 4*len(data))
		}
		w.held = copy(w.buffer, w.absorb(data))
	}
}

// absorb adds the whole characters of data to the text, and returns the rest.
func (w *lrWindow) absorb(data []byte) (rest []byte) {
	if !w.isOpen {
		if len(data) == 0 || w.err == nil && (len(data) == 1 && data[0] >= 0xfe || !utf8.FullRune(data)) {
			return data
		}
		mark := string(data[:min(len(data), 3)])
		_, w.begin = lrDecode(mark)
		if w.isOpen, w.lowByte = true, lrLowByte(mark); w.lowByte > 0 {
			data = data[2:]
		}
	}
	whole := len(data)
	if w.err != io.EOF {
		whole = w.wholeLength(data)
	}
	if w.grown == nil {
		w.grown = new(strings.Builder)
		w.grown.Grow(len(w.text) + whole)
		w.grown.WriteString(w.text)
	}
	if w.grown.Grow(whole); w.lowByte > 0 {
		w.grown.WriteString(lrFromUTF16(string(data[:whole]), w.lowByte-1))
	} else {
		w.grown.Write(data[:whole])
	}
	w.text = w.grown.String()
	return data[whole:]
}

// wholeLength returns the length of data without a last CR or an unfinished character.
func (w *lrWindow) wholeLength(data []byte) int {
	n := len(data)
	if w.lowByte > 0 {
		if n -= n % 2; n > 0 && (data[n-w.lowByte]&0xfc == 0xd8 || data[n-w.lowByte] == 0 && data[n-3+w.lowByte] == '\r') {
			return n - 2
		}
		return n
	}
	for start := n - 1; start >= max(0, n-utf8.UTFMax); start-- {
		if utf8.RuneStart(data[start]) {
			if !utf8.FullRune(data[start:]) || data[n-1] == '\r' {
				return start
			}
			break
		}
	}
	return n
}
