package buildtag_test

import (
	"go/build"
	"go/build/constraint"
	"io"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/internal/buildtag"
)

func TestConditionsAgreeWithGoBuild(t *testing.T) {
	names := strings.Fields(`a.go linux.go a_linux.go a_arm64.go a_linux_arm64.go a_arm64_linux.go a_linux_windows.go a_amd64_arm64.go
		linux_arm64.go a_linux_test.go a_linux_arm64_test.go ast_linux.types.go ast.types_linux.go a_linux_x.go a_unix.go a_test_linux.go a_js.go`)
	headers := []string{
		"", "//go:build lang_js\n\n", "//go:build x || !linux\n", "// Words.\n\n//go:build unix && x\n\n", "/* Words. */\n//go:build x\n\n",
		"/*\n//go:build x\n*/\n", "// +build x,linux windows\n// +build !arm64\n\n", "// +build x\n", "// +build x\n//go:build !x\n\n",
		"/* Words. */\n// +build x\n\n", "\ufeff//go:build x\r\n\r\n", "// go:build x\n\n", "// +build x\n\n// Package p.\n",
	}
	var contexts []build.Context
	for _, system := range []string{"linux", "android", "windows", "js"} {
		for _, architecture := range []string{"amd64", "arm64"} {
			for _, tags := range []string{"", "x", "lang_js"} {
				contexts = append(contexts, build.Context{GOOS: system, GOARCH: architecture, BuildTags: buildtag.Split(tags)})
			}
		}
	}
	for _, name := range names {
		for _, header := range headers {
			content := header + "package p\n\n//go:build late\n"
			expr := buildtag.And(buildtag.Conditions(name, []byte(content))...)
			for _, context := range contexts {
				context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }
				want, err := context.MatchFile("", name)
				if got := buildtag.Holds(context, expr); err != nil || got != want {
					t.Fatalf("%s with %q gives %v, which is %t on %s/%s with %v (%v)", name, header, expr, got, context.GOOS, context.GOARCH, context.BuildTags, err)
				}
			}
		}
	}
}

func TestSolve(t *testing.T) {
	context := build.Context{GOOS: "linux", GOARCH: "amd64", ReleaseTags: []string{"go1.18"}}
	for _, c := range []struct {
		expr, needed string
		isPossible   bool
	}{
		{"lite || full", "lite", true},
		{"(a && b) || c", "c", true},
		{"a && b && !c", "a,b", true},
		{"a || !b", "", true},
		{"lang_js && go1.18 && go1x", "lang_js,go1x", true},
		{"linux || a", "", true},
		{"windows && a", "none", true},
		{"!unix && arm64", "none", true},
		{"windows && linux", "none", false},
		{"windows && unix", "none", false},
		{"a && !a", "none", false},
		{"ignore", "none", false},
	} {
		expr, err := constraint.Parse("//go:build " + c.expr)
		if err != nil {
			t.Fatal(err)
		}
		needed := "none"
		if tags, ok := buildtag.Needed(context, expr); ok {
			needed = strings.Join(tags, ",")
		}
		if isPossible := buildtag.Possible(context, expr); needed != c.needed || isPossible != c.isPossible {
			t.Errorf("%s needs %q and is possible: %t; want %q and %t", c.expr, needed, isPossible, c.needed, c.isPossible)
		}
	}
}
