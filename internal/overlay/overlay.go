// Package overlay builds a package into a program with some files added, and does not change its folder.
//
// The program is the package's test binary, which works for a main package and sees unexported names.
package overlay

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// HookName is the name for a file whose init function is to run after the package's own.
const HookName = "zzz_lrtag_test.go"

// Package is what to build.
type Package struct {
	Dir, BuildTags string
	// Files holds, by absolute path, what to add or replace.
	Files map[string][]byte
	// KeepsTests means that the package's own tests are needed. Otherwise they need not compile.
	KeepsTests bool
}

// Build writes the program into a folder, and returns its path.
func (p Package) Build(temp string) (program string, err error) {
	replacements := map[string]string{}
	entries, _ := os.ReadDir(p.Dir)
	for _, entry := range entries {
		if !p.KeepsTests && strings.HasSuffix(entry.Name(), "_test.go") {
			replacements[filepath.Join(p.Dir, entry.Name())] = ""
		}
	}
	for path, content := range p.Files {
		replacements[path] = filepath.Join(temp, fmt.Sprint(len(replacements), "-", filepath.Base(path)))
		if err := os.WriteFile(replacements[path], content, 0o600); err != nil {
			return "", err
		}
	}
	overlay := filepath.Join(temp, "overlay.json")
	content, _ := json.Marshal(map[string]map[string]string{"Replace": replacements})
	if err := os.WriteFile(overlay, content, 0o600); err != nil {
		return "", err
	}
	program = filepath.Join(temp, "program.exe")
	build := exec.Command("go", "test", "-c", "-vet=off", "-tags="+p.BuildTags, "-overlay="+overlay, "-o", program, ".")
	build.Dir = p.Dir
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("the package does not build: %w\n%s", err, strings.TrimSpace(string(out)))
	}
	return program, nil
}
