package main

import (
	"fmt"
	"path"
	"runtime"
	"strings"
)

// An internal failure is cut to what a bug report needs, and a terminal shows at once.
const (
	failureLength = 300 // Characters of its first line.
	failureFrames = 3   // Of the calls within lrtag that led to it.
)

// recoverFailure, when deferred, turns a panic into a short message and a failing status.
func (c console) recoverFailure(status *int) {
	cause := recover()
	if cause == nil {
		return
	}
	firstLine, _, _ := strings.Cut(fmt.Sprint(cause), "\n")
	fmt.Fprintf(c.err, "lrtag: internal error: %.*s\n", failureLength, firstLine)
	for _, frame := range ownCallers() {
		fmt.Fprintf(c.err, "\tin %s (%s:%d)\n", path.Base(frame.Function), path.Base(frame.File), frame.Line)
	}
	fmt.Fprintln(c.err, "This is a bug in lrtag. Please report it, with the grammar and the output of 'lrtag version'.")
	*status = exitFault
}

// ownCallers returns the innermost calls of a panic that lie in lrtag's code.
func ownCallers() (own []runtime.Frame) {
	const (
		skipped  = 3   // runtime.Callers, this function and recoverFailure.
		searched = 200 // Enough to get out of go/types or the printer.
	)
	callers := make([]uintptr, searched)
	frames := runtime.CallersFrames(callers[:runtime.Callers(skipped, callers)])
	for more := true; more && len(own) < failureFrames; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.Contains(frame.Function, "/lrtag/") || strings.HasPrefix(frame.Function, "main.") {
			own = append(own, frame)
		}
	}
	return own
}
