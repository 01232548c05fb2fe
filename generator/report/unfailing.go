package report

import "bufio"

// unfailing adapts a format that only its output can fail, once the automaton is built.
// The writer keeps that error for [Report.Write], and any other is a bug.
func unfailing(write func(*Report, *bufio.Writer) error) func(*Report, *bufio.Writer) {
	return func(r *Report, w *bufio.Writer) {
		if err := write(r, w); err != nil && w.Flush() == nil {
			panic(err)
		}
	}
}
