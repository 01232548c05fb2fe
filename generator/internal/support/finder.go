package support

// lrDirectComparisons is how many characters of a group are compared anew at each offset. Few real markers are longer.
const lrDirectComparisons = 16

// endOfRepeat returns the end of a group's text at pos, or -1. The argument is that of the step.
func (r *lrBacktracker) endOfRepeat(argument int32, pos int) int {
	text, foldsCase := r.texts[argument/2], argument%2 == 1
	end := pos
	for count := 0; text != ""; count++ {
		if count == lrDirectComparisons {
			return r.finderFor(argument).endOfText(r, pos)
		}
		want, wantSize := r.characterOf(text, foldsCase)
		got, size := r.readInput(end, foldsCase)
		if size == 0 || got != want {
			return -1
		}
		text = text[wantSize:]
		end += size
	}
	return end
}

// lrFinder finds all places of a long text in one pass, as Knuth, Morris and Pratt do.
// To compare it at each offset would take the product of two lengths that the input chooses.
type lrFinder struct {
	characters []rune
	foldsCase  bool
	// borders[n] is the length of the longest start of the text that is also a proper end of its first n characters.
	borders []int
	// pos is how far the input has been read. partial has the offsets of the last characters, as far as they start the text.
	pos     int
	partial []int
	// ends holds the end of each place by its start.
	ends map[int]int
}

func (r *lrBacktracker) finderFor(argument int32) *lrFinder {
	if f := r.finders[argument]; f != nil {
		return f
	}
	f := &lrFinder{foldsCase: argument%2 == 1, borders: []int{0}, pos: -1}
	for text := r.texts[argument/2]; text != ""; {
		c, size := r.characterOf(text, f.foldsCase)
		f.borders = append(f.borders, f.lengthAfter(f.borders[len(f.characters)], c))
		f.characters = append(f.characters, c)
		text = text[max(size, 1):]
	}
	if r.finders == nil {
		r.finders = map[int32]*lrFinder{}
	}
	r.finders[argument] = f
	return f
}

// lengthAfter returns how much of the text has been seen, if c follows a start of it with some length.
func (f *lrFinder) lengthAfter(length int, c rune) int {
	for length == len(f.characters) || f.characters[length] != c {
		if length == 0 {
			return 0
		}
		length = f.borders[length]
	}
	return length + 1
}

// endOfText returns the end of the text at pos, or -1. It reads on until no partial match starts that early.
func (f *lrFinder) endOfText(r *lrBacktracker, pos int) int {
	if f.pos < r.base {
		f.pos = r.base
		f.partial = nil
		f.ends = map[int]int{}
	}
	for f.ends[pos] == 0 && (f.pos <= pos || len(f.partial) > 0 && f.partial[0] <= pos) {
		c, size := r.readInput(f.pos, f.foldsCase)
		if size == 0 {
			break
		}
		length := f.lengthAfter(len(f.partial), c)
		f.partial = append(f.partial, f.pos)
		f.partial = f.partial[len(f.partial)-length:]
		f.pos += size
		if length == len(f.characters) {
			f.ends[f.partial[0]] = f.pos
		}
	}
	if end, ok := f.ends[pos]; ok {
		return end
	}
	return -1
}
