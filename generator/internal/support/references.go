package support

import "strings"

// No table can hold a pattern with a back-reference, since its text is known only once the
// mode is entered. So such a mode is tried in parts, in the order of its patterns:
//
//	token Escape `\\.`            the table, for Escape alone
//	token Close  `"\1`            a search (search.go)
//	token Text   `[^"\\]+|"`      the table, for Escape and Text
//
// The last part has all that the table can do. If nothing matches, it says what happens.

// lrGroups holds the texts of \1 to \9.
type lrGroups [9]string

// lrEntry is the groups of the token that has entered a mode, and the searches that use them.
type lrEntry struct {
	texts lrGroups
	// searches is indexed as lrDFA.programs is.
	searches []*lrBacktracker
}

// runParts is runDFA for a mode with back-references.
func (s *lrScanner) runParts(d *lrDFA, parts []int32, start int) (tok lrToken, action int32, end int) {
	if lrStreams && !s.starved {
		defer s.doubtFrom(start)
	}
	end = start
	unfinished := ""
	for _, part := range parts {
		if index := int(part) - len(d.openings); index >= 0 {
			search := s.modes.entry.searchFor(d, index)
			if found := search.matchAt(s.src, s.margin, start); found > end {
				tok = lrToken(d.rows[search.row][lrColToken])
				action = d.rows[search.row][lrColAction]
				end = found
			} else if search.ranOut && search.forks > 0 {
				unfinished = d.classes[search.class]
			}
			if lrStreams && search.dependsOnEnd {
				s.starve(start)
			}
		} else if other, otherAction, found := s.runDFA(d, int(part), start); found > end || end == start {
			tok, action, end = other, otherAction, found
		}
		if lrMatchesFirst && end > start {
			break
		}
	}
	if end == start && unfinished != "" {
		s.trouble = lrTrouble{lrSpan{start, len(s.src)}, unfinished, nil}
	}
	return tok, action, end
}

// doubtFrom takes back what one part has said of skipped text, since another may yet make a token of it.
func (s *lrScanner) doubtFrom(start int) { s.certain = start }

func (e *lrEntry) searchFor(d *lrDFA, index int) *lrBacktracker {
	if e.searches[index] == nil {
		e.searches[index] = &lrBacktracker{lrProgram: d.programs[index], texts: &e.texts}
	}
	return e.searches[index]
}

// readGroups makes lastEntry that of a token, which one of the programs has matched.
func (s *lrScanner) readGroups(d *lrDFA, index, start, end int) {
	search := lrBacktracker{lrProgram: d.programs[index], src: s.src, margin: s.margin}
	if s.modes.entry != nil {
		search.texts = &s.modes.entry.texts
	}
	texts := search.groupsOf(start, end)
	if s.lastEntry != nil && s.lastEntry.texts == texts {
		return // Its searches know where they have failed.
	}
	if lrStreams {
		for i, text := range texts {
			texts[i] = strings.Clone(text) // So that the window can go.
		}
	}
	s.lastEntry = &lrEntry{texts, make([]*lrBacktracker, len(d.programs))}
}
