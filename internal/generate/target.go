package generate

import (
	"go/build"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Reach says how a call names a package.
type Reach uint8

// The ways to name a package, from the weakest.
const (
	NotAtAll Reach = iota
	ByWildcard
	ByName
)

// Reaches says whether a call's patterns name the package in a folder, as "go help packages" describes them.
func (c Call) Reaches(dir, importPath string) Reach {
	reach := NotAtAll
	for _, pattern := range c.Patterns {
		local := c.resolve(pattern)
		base, _, isWildcard := strings.Cut(local, "...")
		// lrtag also takes a lone folder without its "./".
		isLocal := build.IsLocalImport(filepath.ToSlash(pattern)) || filepath.IsAbs(pattern) || len(c.Patterns) == 1 && isFolder(base)
		switch {
		case !isWildcard && (pattern == importPath || isLocal && local == dir):
			return ByName
		case !isWildcard:
		case isLocal && matches(local, dir) && isWalked(filepath.Dir(base), dir):
			reach = ByWildcard
		case !isLocal && matches(pattern, importPath) && !slices.ContainsFunc(strings.Split(importPath, "/"), isSkippedName):
			reach = ByWildcard
		}
	}
	if slices.ContainsFunc(c.Files(), func(file string) bool { return filepath.Dir(file) == dir }) {
		return ByName
	}
	return reach
}

// Files returns the paths of the Go files that a call names in place of a package.
func (c Call) Files() (files []string) {
	for _, pattern := range c.Patterns {
		if file := c.resolve(pattern); strings.HasSuffix(pattern, ".go") && !isFolder(file) {
			files = append(files, file)
		}
	}
	return files
}

// resolve returns a path as seen from the folder that the call runs in.
func (c Call) resolve(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(filepath.Dir(c.Path), path)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// matches reports whether a path fits a pattern in which "..." is any text. A final "/..." may also be nothing.
func matches(pattern, path string) bool {
	pattern, hasTail := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
	expr := strings.ReplaceAll(regexp.QuoteMeta(pattern), `\.\.\.`, ".*")
	if hasTail {
		expr += "(/.*)?"
	}
	ok, _ := regexp.MatchString("^"+expr+"$", filepath.ToSlash(path))
	return ok
}

// isWalked reports whether a wildcard that starts at root gets as far as dir, which lies below it.
func isWalked(root, dir string) bool {
	for ; len(dir) > len(root); dir = filepath.Dir(dir) {
		if IsSkipped(dir) {
			return false
		}
	}
	return true
}

// IsSkipped reports whether the go command's wildcards pass over a folder.
func IsSkipped(dir string) bool { return isSkippedName(filepath.Base(dir)) || IsModule(dir) }

func isSkippedName(name string) bool { return IsHidden(name) || name == "testdata" || name == "vendor" }

// IsHidden reports whether the go command ignores a file or a folder of this name.
func IsHidden(name string) bool { return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") }

// IsModule reports whether a folder is the root of a module.
func IsModule(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil
}
