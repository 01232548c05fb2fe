package javascript_test

import (
	"flag"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"testing"
	"unicode/utf16"

	js "github.com/lrtag/lrtag/example/javascript"
	"github.com/lrtag/lrtag/internal/testenv"
)

var (
	damagedCount = flag.Int("recovery.files", 300, "how many files the recovery test damages")
	damageSeed   = flag.Uint64("recovery.seed", 1, "the seed of those files and faults")
)

// sourcePaths lists the source files of three.js, jQuery and lodash, which all parse as modules.
func sourcePaths(t *testing.T) (paths []string) {
	for _, dir := range []string{"three/src", "jquery/src", "lodash"} {
		err := filepath.WalkDir(testenv.NPM(t, dir), func(path string, _ fs.DirEntry, err error) error {
			if filepath.Ext(path) == ".js" && filepath.Base(filepath.Dir(path)) != "fp" {
				paths = append(paths, path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return paths
}

// damage deletes, inserts or replaces a token. It draws a new token from those of the file itself.
func damage(source string, tokens [][2]int, random *rand.Rand) string {
	units := utf16.Encode([]rune(source)) // acorn counts these.
	text := func(start, end int) string { return string(utf16.Decode(units[start:end])) }
	at := tokens[random.IntN(len(tokens))]
	other := tokens[random.IntN(len(tokens))]
	added := " " + text(other[0], other[1]) + " "
	replacement := []string{" ", added + text(at[0], at[1]), added}[random.IntN(3)]
	return text(0, at[0]) + replacement + text(at[1], len(units))
}

func TestRecovery(t *testing.T) {
	t.Parallel()
	const leastShare = 0.95
	a := startAcorn(t)
	paths := sourcePaths(t)
	random := rand.New(rand.NewPCG(*damageSeed, 0))
	files, single := 0, 0
	for files < *damagedCount {
		source := read(t, paths[random.IntN(len(paths))])
		tokens := a.ask(request{Source: source, IsModule: true, WantsTokens: true}).Tokens
		if len(tokens) == 0 {
			continue
		}
		damaged := damage(source, tokens, random)
		tree, err := (&js.Parser{MaxErrors: 100}).ParseModule("", damaged)
		if err == nil {
			continue
		}
		if a.ask(request{Source: damaged, IsModule: true, WantsTokens: true}).Error == "" {
			t.Fatalf("acorn accepts this, which gave %v:\n%s", err, damaged)
		}
		files++
		if joined, isJoined := err.(interface{ Unwrap() []error }); tree != nil && (!isJoined || len(joined.Unwrap()) == 1) {
			single++
		}
	}
	t.Logf("%d of %d damaged files give one error", single, files)
	if float64(single) < leastShare*float64(files) {
		t.Error("that is too few")
	}
}
