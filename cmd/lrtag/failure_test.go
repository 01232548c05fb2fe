package main

import (
	"regexp"
	"strings"
	"testing"
)

type panickingWriter struct{}

func (panickingWriter) Write([]byte) (int, error) {
	panic(strings.Repeat("long ", 1000) + strings.Repeat("\nand more", 1000))
}

func TestInternalFailureIsShort(t *testing.T) {
	var stderr strings.Builder
	if status := run(console{out: panickingWriter{}, err: &stderr}, []string{"version"}); status != exitFault {
		t.Errorf("exit status %d", status)
	}
	want := regexp.MustCompile(`^lrtag: internal error: (long ){60}\n\tin \S+Write \(failure_test.go:\d+\)\n(\tin .*\n){2}This is a bug in lrtag.*\n$`)
	if !want.MatchString(stderr.String()) {
		t.Errorf("it says:\n%.1000s", &stderr)
	}
}
