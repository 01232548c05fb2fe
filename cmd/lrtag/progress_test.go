package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgress(t *testing.T) {
	for _, test := range []struct {
		isTerminal bool
		work       time.Duration
		want       string
	}{
		{true, 1500 * time.Millisecond, ""},
		{false, time.Minute, ""},
		{true, 3500 * time.Millisecond, "\rlrtag: b (2 s)\rlrtag: b (3 s)\r              \r"},
	} {
		synctest.Test(t, func(t *testing.T) {
			var err strings.Builder
			p := console{err: &err, isTerminal: test.isTerminal}.startProgress("a")
			p.set("b")
			time.Sleep(test.work)
			p.stop()
			if err.String() != test.want {
				t.Errorf("%+v shows %q", test, err.String())
			}
		})
	}
}
