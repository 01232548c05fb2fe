package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

// quietTime is how long work may take before the user is told of it.
const quietTime = 2 * time.Second

// progress keeps one line of a terminal up to date.
type progress struct {
	phases chan string
	// stop erases the line. It may be called again.
	stop func()
}

func (c console) startProgress(phase string) *progress {
	out := c.err
	if !c.isTerminal {
		out = io.Discard
	}
	p := &progress{phases: make(chan string)}
	var showing sync.WaitGroup
	showing.Go(func() { p.show(out, phase) })
	p.stop = sync.OnceFunc(func() {
		close(p.phases)
		showing.Wait()
	})
	return p
}

func (p *progress) set(phase string) { p.phases <- phase }

func (p *progress) show(out io.Writer, phase string) {
	start := time.Now()
	ticks := time.Tick(time.Second)
	width := 0
	for {
		select {
		case next, isOpen := <-p.phases:
			if !isOpen && width > 0 {
				fmt.Fprintf(out, "\r%s\r", strings.Repeat(" ", width))
			}
			if !isOpen {
				return
			}
			phase = next
		case <-ticks:
			if elapsed := time.Since(start); elapsed >= quietTime {
				line := fmt.Sprintf("lrtag: %s (%d s)", phase, int(elapsed.Seconds()))
				width = max(width, len(line))
				fmt.Fprintf(out, "\r%-*s", width, line)
			}
		}
	}
}
