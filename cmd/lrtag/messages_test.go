package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// TestMessages runs the command on the faulty grammars in testdata/messages. A
// section NAME is a package, and NAME.out is what the command must say about it.
func TestMessages(t *testing.T) {
	files, _ := filepath.Glob("testdata/messages/*.txtar")
	for _, file := range files {
		file, _ = filepath.Abs(file)
		t.Run(filepath.Base(file), func(t *testing.T) {
			archive, err := txtar.ParseFile(file)
			if err != nil {
				t.Fatal(err)
			}
			said, status := messagesFor(t, archive)
			if status != exitFault {
				t.Errorf("exit status %d", status)
			}
			var updated []txtar.File
			for i, section := range archive.Files {
				if strings.HasSuffix(section.Name, ".out") {
					continue
				}
				if updated = append(updated, section); strings.Contains(section.Name, "/") {
					continue
				}
				got := txtar.File{Name: section.Name + ".out", Data: []byte(said[section.Name])}
				if updated = append(updated, got); len(got.Data) == 0 {
					t.Errorf("%s draws no message", section.Name)
				}
				if !*rewrite && (i+1 == len(archive.Files) || !bytes.Equal(archive.Files[i+1].Data, got.Data)) {
					t.Errorf("%s draws another message:\n%s", section.Name, got.Data)
				}
			}
			if archive.Files = updated; *rewrite {
				if err := os.WriteFile(file, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

// messagesFor runs the command once on all packages of an archive, and sorts its messages by package.
func messagesFor(t *testing.T, archive *txtar.Archive) (said map[string]string, status int) {
	module := &txtar.Archive{Files: []txtar.File{{Name: "go.mod", Data: []byte("module m\n\ngo 1.23\n")}}}
	for _, section := range archive.Files {
		if !strings.Contains(section.Name, ".") {
			// The package clause takes up no line, so that positions count from the section's start.
			section = txtar.File{Name: section.Name + "/a.go", Data: append([]byte("package p\n//go:generate lrtag\n//line a.go:1:1\n"), section.Data...)}
		}
		module.Files = append(module.Files, section)
	}
	files, err := txtar.FS(module)
	dir := t.TempDir()
	if err = errors.Join(err, os.CopyFS(dir, files)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	var stderr strings.Builder
	status, said = run(console{err: &stderr}, []string{"./..."}), map[string]string{}
	name := ""
	for line := range strings.Lines(filepath.ToSlash(stderr.String())) {
		if line[0] != ' ' && line[0] != '\t' && line[0] != '\n' {
			name, line, _ = strings.Cut(line, "/")
		}
		said[name] += line
	}
	for name, text := range said {
		_, err := os.Stat(filepath.Join(name, "lrtag_gen.go"))
		if onlyWarns := strings.Count(text, ": warning: ") == strings.Count("\n"+text, "\na.go:"); onlyWarns != (err == nil) && strings.HasPrefix(text, "a.go") {
			t.Errorf("%s: only warnings is %t, but a file is %t", name, onlyWarns, err == nil)
		}
	}
	return said, status
}
