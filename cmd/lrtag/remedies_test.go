package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

var (
	suggestedTag       = regexp.MustCompile(`a\.go:(\d+):\d+: give \S+ the tag (.*)`)
	suggestedDirective = regexp.MustCompile(`add (//lrtag:(?:lookahead \w+|prefer first|terminator ";" implied(?: before "}")?))(?: and (//lrtag:prefer first))?`)
	suggestedEdit      = regexp.MustCompile(`a\.go:(\d+):(\d+): in \S+ replace (.*) with (.*)`)
	suggestedNarrowing = regexp.MustCompile(`write (@@:\w+) for each @@ in \w+\.(\w+), and declare\n\s+(.*)\n\s+(.*)`)
	precKey            = regexp.MustCompile(` ?prec:"[^"]*"`)
	conflictSides      = regexp.MustCompile(`(?m)^\t  a\.go:\S+ (\w+ can (end|go on|be))`)
)

func pasted(source, message string) string {
	lines := strings.Split(source, "\n")
	for _, match := range suggestedTag.FindAllStringSubmatch(message, -1) {
		n, _ := strconv.Atoi(match[1])
		field, tag, _ := strings.Cut(lines[n-1], "`")
		if tag = precKey.ReplaceAllString(strings.TrimSuffix(tag, "`"), ""); strings.HasPrefix(match[2], "parser:") {
			tag = ""
		}
		lines[n-1] = field + "`" + strings.TrimSpace(tag+" "+match[2]) + "`"
	}
	if match := suggestedDirective.FindStringSubmatch(message); match != nil {
		lines = append(lines, match[1], match[2], "")
	}
	return strings.Join(lines, "\n")
}

// edited is pasted for the remedies that change the grammar in a tag, which may be the second of a message.
func edited(source, message string) string {
	lines := strings.Split(source, "\n")
	for _, match := range suggestedEdit.FindAllStringSubmatch(message, -1) {
		n, _ := strconv.Atoi(match[1])
		column, _ := strconv.Atoi(match[2])
		lines[n-1] = lines[n-1][:column-1] + strings.Replace(lines[n-1][column-1:], match[3], match[4], 1)
	}
	if match := suggestedDirective.FindStringSubmatch(message); match != nil && strings.Contains(match[1], "implied") {
		lines = append(lines, match[1], "")
	}
	if match := suggestedNarrowing.FindStringSubmatch(message); match != nil {
		n := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "\t"+match[2]+" ") })
		lines[n] = strings.ReplaceAll(lines[n], "@@", match[1])
		lines = append(lines, match[3], match[4], "")
	}
	if _, directive, found := strings.Cut(message, "//lrtag:contextual"); found {
		lines = append(lines, "//lrtag:contextual"+directive)
	}
	return strings.Join(lines, "\n")
}

// TestEdits makes the changes to tags and classes that the golden messages suggest. Each must remove its message.
func TestEdits(t *testing.T) {
	golden, err := txtar.ParseFile("testdata/messages/conflicts.txtar")
	if err != nil {
		t.Fatal(err)
	}
	var mended txtar.Archive
	gone := map[string]string{}
	for i := 0; i < len(golden.Files); i += 2 {
		source := string(golden.Files[i].Data)
		for n, message := range splitMessages(string(golden.Files[i+1].Data)) {
			if name := fmt.Sprint(golden.Files[i].Name, n); edited(source, message) != source {
				mended.Files = append(mended.Files, txtar.File{Name: name, Data: []byte(edited(source, message))})
				gone[name] = message
			}
		}
	}
	if len(gone) < 10 {
		t.Errorf("only %d edits", len(gone))
	}
	said, _ := messagesFor(t, &mended)
	for name, message := range gone {
		left := said[name]
		isOnlyPrecedence := strings.Count(left, "Remedy: say which binds tighter") == len(splitMessages(left))
		isForetold := strings.Contains(message, "This loses") && strings.Contains(left, "a test of a gap loses")
		if left != "" && !isOnlyPrecedence && !isForetold {
			t.Errorf("%s still draws:\n%s", name, left)
		}
	}
}

func splitMessages(output string) []string {
	return strings.Split(strings.ReplaceAll(strings.TrimSpace(output), "\na.go:", "\x00a.go:"), "\x00")
}

// TestRemedies pastes the tags or the directive that each golden message suggests: those
// of one message must remove its conflict, and all of a package's must remove them all.
func TestRemedies(t *testing.T) {
	golden, err := txtar.ParseFile("testdata/messages/conflicts.txtar")
	if err != nil {
		t.Fatal(err)
	}
	var mended txtar.Archive
	gone := map[string]string{} // The sides of the conflict that each package must have lost, or "" for all.
	for i := 0; i < len(golden.Files); i += 2 {
		name, source, output := golden.Files[i].Name, string(golden.Files[i].Data), string(golden.Files[i+1].Data)
		if pasted(source, output) == source {
			continue
		}
		mended.Files, gone[name] = append(mended.Files, txtar.File{Name: name, Data: []byte(pasted(source, output))}), ""
		for n, message := range splitMessages(output) {
			if one := fmt.Sprint(name, n); len(splitMessages(output)) > 1 {
				mended.Files, gone[one] = append(mended.Files, txtar.File{Name: one, Data: []byte(pasted(source, message))}), sidesOf(message)
			}
		}
	}
	if len(gone) < 20 {
		t.Errorf("only %d remedies", len(gone))
	}
	said, _ := messagesFor(t, &mended)
	for name, sides := range gone {
		for _, message := range splitMessages(said[name]) {
			if message != "" && !strings.Contains(message, ": warning: ") && (sides == "" || sides == sidesOf(message)) {
				t.Errorf("%s still draws:\n%s", name, message)
			}
		}
	}
}

func sidesOf(message string) (sides string) {
	for _, match := range conflictSides.FindAllStringSubmatch(message, -1) {
		sides += match[1] + "; "
	}
	return sides
}
