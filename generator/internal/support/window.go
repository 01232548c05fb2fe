package support

import (
	"io"
	"strings"
	"unicode/utf8"
)

// lrWindow is the part of a stream that has been read and is still needed.
type lrWindow struct {
	reader io.Reader
	// text only ever grows or is replaced, so trees may point into it.
	text   string
	origin lrOrigin
	begin  int // The offset after any byte-order mark.
	// preceding is what came before begin.
	preceding lrNeighbour // If lrTestsBefore.
	// err is what the reader has ended with.
	err error

	grown  *strings.Builder
	buffer []byte
	// held counts the bytes at the start of buffer that are half a character or half a line end.
	held int
	// isOpen means that the encoding is known. lowByte is then as lrLowByte returns it.
	isOpen  bool
	lowByte int
}

func (w *lrWindow) textMargin() lrMargin { return lrMargin{w.begin, w.preceding} }

// discard drops the first n bytes of the text.
func (w *lrWindow) discard(n int) {
	if lrTestsBefore {
		w.preceding = w.textMargin().neighbourBefore(w.text, n)
	}
	point := lrOrigin{w.begin, w.origin.lines, w.origin.columns}
	point.moveTo(w.text, n)
	w.origin = lrOrigin{w.origin.offset + n, point.lines, point.columns}
	w.text, w.begin, w.grown = w.text[n:], 0, nil
}

const (
	// The buffer starts at lrSmallestRead, so that a short stream costs little. It grows by lrReadGrowth
	// each time a read fills it, up to lrLargestRead, past which larger reads gain nothing.
	lrSmallestRead, lrReadGrowth, lrLargestRead = 4 << 10, 4, 256 << 10
	// lrMostEmptyReads is when bufio, too, gives up on a reader.
	lrMostEmptyReads = 100
)

// extend reads until the text has grown or the reader has ended.
func (w *lrWindow) extend() {
	if w.buffer == nil {
		w.buffer = make([]byte, lrSmallestRead)
	}
	emptyReads := 0
	for size := len(w.text); len(w.text) == size && w.err == nil; {
		var n int
		n, w.err = w.reader.Read(w.buffer[w.held:])
		emptyReads++
		if n > 0 {
			emptyReads = 0
		} else if emptyReads == lrMostEmptyReads && w.err == nil {
			w.err = io.ErrNoProgress
		}
		data := w.buffer[:w.held+n]
		if len(data) == len(w.buffer) && len(data) < lrLargestRead {
			w.buffer = make([]byte, lrReadGrowth*len(data))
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
		mark := string(data[:min(len(data), len("\ufeff"))])
		_, w.begin = lrDecode(mark)
		w.isOpen, w.lowByte = true, lrLowByte(mark)
		if w.lowByte >= 0 {
			data = data[len("\xff\xfe"):]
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
	w.grown.Grow(whole)
	if w.lowByte >= 0 {
		w.grown.WriteString(lrFromUTF16(string(data[:whole]), w.lowByte))
	} else {
		w.grown.Write(data[:whole])
	}
	w.text = w.grown.String()
	return data[whole:]
}

// wholeLength returns the length of data without a last CR or an unfinished character.
func (w *lrWindow) wholeLength(data []byte) int {
	n := len(data)
	if w.lowByte >= 0 {
		n -= n % 2
		if n == 0 {
			return 0
		}
		last := rune(data[n-2+w.lowByte]) | rune(data[n-1-w.lowByte])<<8
		if isHighSurrogate := last&0xfc00 == 0xd800; isHighSurrogate || last == '\r' {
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
