package project

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// Folder is a package with its own tests and its external ones.
type Folder struct {
	*packages.Package
	Tests, External []string
}

// has reports whether all the files are part of the package or of its tests.
func (f *Folder) has(files []string) bool {
	all := slices.Concat(f.GoFiles, f.Tests, f.External)
	return !slices.ContainsFunc(files, func(file string) bool { return !slices.Contains(all, file) })
}

// list returns the folders that match the patterns in a build.
func list(dir string, build Build, patterns []string) ([]*Folder, error) {
	config := build.Packages(dir, packages.NeedName|packages.NeedFiles|packages.NeedForTest|packages.NeedModule)
	config.Tests = true
	// Listing needs no C compiler, and so every machine sees the same files.
	config.Env = append(config.Env, "CGO_ENABLED=1")
	listed, err := packages.Load(config, patterns...)
	if err != nil {
		return nil, err
	}
	// The go command adds a package P.test for each P with tests. Any other path may end in .test too.
	isTestMain := map[string]bool{}
	for _, pkg := range listed {
		if pkg.ForTest != "" {
			isTestMain[pkg.ForTest+".test"] = true
		}
	}
	var all []*Folder
	byPath := map[string]*Folder{}
	for _, pkg := range listed {
		if pkg.ForTest == "" && !(isTestMain[pkg.ID] && pkg.Name == "main") {
			byPath[pkg.PkgPath] = &Folder{Package: pkg}
			all = append(all, byPath[pkg.PkgPath])
		}
	}
	for _, pkg := range listed {
		switch folder := byPath[pkg.ForTest]; {
		case folder == nil || pkg.ForTest == "":
		case pkg.PkgPath == pkg.ForTest:
			folder.Tests = slices.DeleteFunc(slices.Clone(pkg.GoFiles), func(name string) bool { return !strings.HasSuffix(name, "_test.go") })
		case pkg.PkgPath == pkg.ForTest+"_test":
			folder.External = pkg.GoFiles
		}
	}
	return all, nil
}

// target is what a command's arguments name.
type target struct {
	dir      string // Where the go command runs.
	patterns []string
	// files are set if the arguments are Go files of one folder. The patterns then name that folder.
	files []string
}

// locate moves to the folder that a lone pattern or a list of files names, so that it may lie in any module.
func locate(dir string, patterns []string) target {
	resolve := func(path string) string {
		if filepath.IsAbs(path) {
			return filepath.Clean(path)
		}
		return filepath.Join(dir, path)
	}
	var files []string
	for _, pattern := range patterns {
		file := resolve(pattern)
		info, err := os.Stat(file)
		if err == nil && !info.IsDir() && strings.HasSuffix(file, ".go") && filepath.Dir(file) == filepath.Dir(resolve(patterns[0])) {
			files = append(files, file)
		}
	}
	if len(files) > 0 && len(files) == len(patterns) {
		return target{dir: filepath.Dir(files[0]), patterns: []string{"."}, files: files}
	}
	if len(patterns) != 1 {
		return target{dir: dir, patterns: patterns}
	}
	folder, isWildcard := strings.CutSuffix(filepath.ToSlash(patterns[0]), "/...")
	switch info, err := os.Stat(resolve(folder)); {
	case err != nil || !info.IsDir():
		return target{dir: dir, patterns: patterns}
	case isWildcard:
		return target{dir: resolve(folder), patterns: []string{"./..."}}
	}
	return target{dir: resolve(folder), patterns: []string{"."}}
}
