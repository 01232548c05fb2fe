package support

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// lrBlock is how many bytes share one entry of lrLines.wide. A column then costs at most so many bytes to count.
const lrBlock = 32

// lrLines finds lines and columns. Nodes ask in no fixed order, so it indexes the input once.
type lrLines struct {
	starts []int
	// wide counts the bytes that start no character, before each block. It is empty for ASCII.
	wide    []int
	isValid bool // The input is UTF-8.
	hint    int  // The line of the last answer, since the next is usually near.
}

func (l *lrLines) locate(in *lrInput, offset int) (line, column int) {
	if len(l.starts) == 0 {
		l.index(in)
	}
	if offset < l.starts[l.hint] || offset >= l.starts[l.hint+1] {
		l.hint++
		if offset < l.starts[l.hint] || offset >= l.starts[l.hint+1] {
			after, _ := slices.BinarySearch(l.starts, offset+1)
			l.hint = after - 1
		}
	}
	start := l.starts[l.hint]
	if len(l.wide) > 0 {
		start += l.wideBefore(in.src, offset) - l.wideBefore(in.src, start)
	}
	return l.hint + 1, offset - start + 1
}

func (l *lrLines) index(in *lrInput) {
	l.hint = 0
	hasCR := strings.IndexByte(in.src, '\r') >= 0
	for at := in.begin; ; {
		l.starts = append(l.starts, at)
		length := strings.IndexByte(in.src[at:], '\n') + 1
		end := at + length
		if length == 0 {
			end = len(in.src)
		}
		for ; hasCR && at < end; at++ {
			if in.src[at] == '\r' && lrEndsLine(in.src, at) {
				l.starts = append(l.starts, at+1)
			}
		}
		if length == 0 {
			break
		}
		at = end
	}
	l.starts = append(l.starts, len(in.src)+1)
	if utf8.RuneCountInString(in.src) == len(in.src) {
		return
	}
	l.isValid = utf8.ValidString(in.src)
	for at, count := 0, 0; at <= len(in.src); at += lrBlock {
		l.wide = append(l.wide, count)
		count += l.continuations(in.src, at, min(at+lrBlock, len(in.src)))
	}
}

func (l *lrLines) wideBefore(src string, offset int) int {
	return l.wide[offset/lrBlock] + l.continuations(src, offset/lrBlock*lrBlock, offset)
}

// continuations counts the bytes from one offset up to another that are part of an earlier character.
func (l *lrLines) continuations(src string, from, to int) (count int) {
	for i := from; i < to; i++ {
		if utf8.RuneStart(src[i]) {
			continue
		}
		if l.isValid {
			count++
			continue
		}
		first := i
		for first > max(0, i-utf8.UTFMax) && !utf8.RuneStart(src[first]) {
			first--
		}
		if _, size := utf8.DecodeRuneInString(src[first:]); first < i && first+size > i {
			count++
		}
	}
	return count
}

func (l *lrLines) empty(keep int) {
	lrEmpty(&l.starts, keep)
	lrEmpty(&l.wide, keep)
}
