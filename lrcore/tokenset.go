package lrcore

import (
	"encoding/binary"
	"iter"
	"math/bits"
)

// tokenSet is a set of terminals. All sets of one grammar have the same length,
// except that nil is empty and may only be read.
type tokenSet []uint64

// newTokenSet returns an empty set with room for the symbols below n.
func newTokenSet(n int) tokenSet { return make(tokenSet, (n+63)/64) }

func (s tokenSet) add(t Symbol) { s[t/64] |= 1 << (t % 64) }

func (s tokenSet) has(t Symbol) bool { return s != nil && s[t/64]&(1<<(t%64)) != 0 }

func (s tokenSet) empty() bool {
	for _, word := range s {
		if word != 0 {
			return false
		}
	}
	return true
}

func (s tokenSet) addAll(other tokenSet) {
	for i, word := range other {
		s[i] |= word
	}
}

// addExcept adds the tokens of other that excluded lacks.
func (s tokenSet) addExcept(other, excluded tokenSet) {
	if excluded == nil {
		s.addAll(other)
		return
	}
	for i, word := range other {
		s[i] |= word &^ excluded[i]
	}
}

func (s tokenSet) removeAll(other tokenSet) {
	for i, word := range other {
		s[i] &^= word
	}
}

func (s tokenSet) keepOnly(other tokenSet) {
	if other == nil {
		clear(s)
	}
	for i, word := range other {
		s[i] &= word
	}
}

func (s tokenSet) all() iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Symbol(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

func (s tokenSet) appendKey(key []byte) []byte {
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return key
}

func (s tokenSet) remove(t Symbol) { s[t/64] &^= 1 << (t % 64) }
