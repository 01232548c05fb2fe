package support

import (
	"slices"
	"sort"
)

// lrHandover gives each item of a stream its comments.
type lrHandover struct {
	// unsure are those of a scan that was taken back. Its line end may have ended an item all the same.
	unsure []lrComment
	// handed is the offset up to which comments have been given away, and may be scanned a second time.
	handed int
}

// noteUnsure keeps the comments of the last scan, which are those after the first few, if it is to be taken back.
func (s *lrStream) noteUnsure(before int, isTakenBack bool) {
	s.handover.unsure = nil
	if isTakenBack {
		s.handover.unsure = slices.Clone(s.scanner.comments.all[before:])
	}
}

// takeComments hands over the comments of the current item. They end with its last line, before any indentation of the next.
func (s *lrStream) takeComments() []lrComment {
	end := 0
	for i := range s.taken {
		end = max(end, s.spans[i].end)
		if lrIndents && s.tokens[i] == lrNewline {
			end = max(end, s.spans[i].start)
		}
	}
	comments, h := &s.scanner.comments, &s.handover
	n := sort.Search(len(comments.all), func(i int) bool { return comments.all[i].end > end })
	taken := slices.DeleteFunc(append(comments.all[:n:n], h.unsure...), func(c lrComment) bool { return c.start < h.handed || c.end > end })
	comments.all = comments.all[n:]
	comments.placed = max(0, comments.placed-n)
	h.handed = max(h.handed, end)
	return taken
}
