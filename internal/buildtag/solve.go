package buildtag

import (
	"go/build"
	"go/build/constraint"
	"go/version"
	"math/bits"
	"slices"
	"strings"
)

// maxFreeTags bounds the search, which tries every subset. Real constraints name two or three tags.
const maxFreeTags = 10

// Split returns the tags of a -tags flag, which commas or spaces separate.
func Split(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' })
}

// With returns a context in which more tags are set.
func With(context build.Context, tags ...string) build.Context {
	context.BuildTags = slices.Concat(context.BuildTags, tags)
	return context
}

// Holds reports whether a build satisfies a constraint.
func Holds(context build.Context, expr constraint.Expr) bool {
	return expr == nil || matches(context, "a.go", "//go:build "+expr.String())
}

// Needed returns the fewest tags to add so that a constraint holds, and of equally few the first named.
// It returns false if no tags will do, as for a file of another platform.
func Needed(context build.Context, expr constraint.Expr) (tags []string, ok bool) {
	free := Free(expr)
	free = free[:min(len(free), maxFreeTags)]
	for size := range len(free) + 1 {
		for subset := range uint(1) << len(free) {
			if bits.OnesCount(subset) != size {
				continue
			}
			var chosen []string
			for i, tag := range free {
				if subset&(1<<i) != 0 {
					chosen = append(chosen, tag)
				}
			}
			if Holds(With(context, chosen...), expr) {
				return chosen, true
			}
		}
	}
	return nil, false
}

// Possible reports whether a constraint holds with some tags, with or without cgo, on the context's platform or on one that it names.
func Possible(context build.Context, expr constraint.Expr) bool {
	systems := []string{context.GOOS}
	architectures := []string{context.GOARCH}
	for _, tag := range tagsOf(expr) {
		switch {
		case tag == "unix":
			systems = append(systems, "linux", "windows") // One that is, and one that is not.
		case isSystem(tag):
			systems = append(systems, tag)
		case isPlatform(tag):
			architectures = append(architectures, tag)
		}
	}
	context.BuildTags = nil
	for _, context.GOOS = range systems {
		for _, context.GOARCH = range architectures {
			for _, context.CgoEnabled = range []bool{true, false} {
				if _, ok := Needed(context, expr); ok {
					return true
				}
			}
		}
	}
	return false
}

// Free returns the tags of a constraint that are the user's to set. By convention nobody sets "ignore".
func Free(expr constraint.Expr) []string {
	return slices.DeleteFunc(tagsOf(expr), func(tag string) bool {
		isRelease := strings.HasPrefix(tag, "go1.") && version.IsValid(tag)
		return isRelease || isPlatform(tag) || slices.Contains([]string{"cgo", "unix", "gc", "gccgo", "ignore"}, tag)
	})
}

// tagsOf returns each tag of a constraint once, from left to right.
func tagsOf(expr constraint.Expr) (tags []string) {
	if expr == nil {
		return nil
	}
	// Eval promises to visit every tag.
	expr.Eval(func(tag string) bool {
		if !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
		return false
	})
	return tags
}
