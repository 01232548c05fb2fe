package spell

import (
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// layOut writes Newline, Indent and Dedent as line ends and indentation, in the gap after
// the token before them. It reports whether a scanner would yield just these.
func (s *Speller) layOut(tokens []lrcore.Symbol, sentence Sentence) (sound bool) {
	level, brackets := 0, 0
	sound = len(tokens) == 0 || !s.isVirtual(tokens[0])
	for i := 0; i < len(tokens); {
		word, last := sentence.Words[i], i
		brackets = max(0, brackets+s.Layout.Depth(tokens[i], word))
		if i++; i == len(tokens) || tokens[i] != s.Layout.Newline {
			sound = sound && (i == len(tokens) && brackets > 0 || i < len(tokens) && !s.isVirtual(tokens[i]))
			continue
		}
		if i++; i < len(tokens) && tokens[i] == s.Layout.Indent {
			level, i = level+1, i+1
		} else {
			for ; i < len(tokens) && tokens[i] == s.Layout.Dedent; i++ {
				level--
			}
		}
		sound = sound && brackets == 0 && level >= 0 && (i == len(tokens) && level == 0 || i < len(tokens) && !s.isVirtual(tokens[i]))
		sentence.Gaps[last] = "\n" + strings.Repeat("  ", max(level, 0))
	}
	return sound
}
