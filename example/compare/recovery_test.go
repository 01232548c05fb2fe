package compare

import (
	"errors"
	"flag"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lrtag/lrtag/example/golang"
)

var damagedCount = flag.Int("recovery.files", 150, "how many Go files the recovery test damages")

// damagedFile is a file of the Go tree with one token deleted, inserted or replaced, that neither parser accepts.
type damagedFile struct{ path, clean, damaged string }

// goPaths lists the Go files of the Go tree, but for test data.
func goPaths(tb testing.TB) (paths []string) {
	err := filepath.WalkDir(inGoTree(tb, "")+"/", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if strings.HasSuffix(path, ".go") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return paths
}

func damagedFiles(tb testing.TB, count int) iter.Seq[damagedFile] {
	paths := goPaths(tb)
	random := rand.New(rand.NewPCG(7, 7))
	return func(yield func(damagedFile) bool) {
		for _, i := range random.Perm(len(paths)) {
			content, err := os.ReadFile(paths[i])
			if err != nil {
				tb.Fatal(err)
			}
			file := damagedFile{paths[i], string(content), damage(string(content), random)}
			if standardGo(file.clean)() != nil || standardGo(file.damaged)() == nil || parsing(lrtagGo, file.damaged)() == nil {
				continue
			}
			if count--; !yield(file) || count == 0 {
				return
			}
		}
	}
}

// goSpans returns the start and end of each token that is written in src.
func goSpans(src string) (spans [][2]int) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, []byte(src), nil, 0)
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if text == "" {
			text = tok.String()
		}
		if text != "\n" {
			spans = append(spans, [2]int{file.Offset(pos), file.Offset(pos) + len(text)})
		}
	}
	return spans
}

// fault puts a text in place of the token with an index.
type fault struct {
	index int
	span  [2]int
	text  string
}

// randomFault deletes, inserts or replaces a token. It draws a new token from those of the file itself.
func randomFault(src string, spans [][2]int, random *rand.Rand) fault {
	index := random.IntN(len(spans))
	at, other := spans[index], spans[random.IntN(len(spans))]
	text := " " + src[other[0]:other[1]] + " "
	return fault{index, at, []string{" ", text + src[at[0]:at[1]], text}[random.IntN(3)]}
}

func (f fault) apply(src string) string { return src[:f.span[0]] + f.text + src[f.span[1]:] }

func damage(src string, random *rand.Rand) string {
	spans := goSpans(src)
	if len(spans) == 0 {
		return src
	}
	return randomFault(src, spans, random).apply(src)
}

// countNodes counts the structs of a tree.
func countNodes(v reflect.Value) (n int) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return countNodes(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			n += countNodes(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			n += countNodes(v.Field(i))
		}
		n++
	}
	return n
}

func recoverByLrtag(src string) (nodes, errs int) {
	return countRecovered((&golang.Parser{MaxErrors: 100}).ParseFile("", src))
}

func countRecovered[Tree any](tree *Tree, err error) (nodes, errs int) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		errs = len(joined.Unwrap())
	} else if err != nil {
		errs = 1
	}
	return countNodes(reflect.ValueOf(tree)), errs
}

func recoverByStandard(src string) (nodes, errs int) {
	tree, err := parser.ParseFile(token.NewFileSet(), "", src, parser.AllErrors|parser.SkipObjectResolution)
	for range ast.Preorder(tree) {
		nodes++
	}
	list, _ := errors.AsType[scanner.ErrorList](err)
	return nodes, len(list)
}

func TestGoRecovery(t *testing.T) {
	for _, contender := range []struct {
		name    string
		recover func(string) (nodes, errs int)
		least   float64
	}{{"lrtag", recoverByLrtag, 95}, {"go/parser", recoverByStandard, 0}} {
		var files, single, kept, both, allErrors float64
		for file := range damagedFiles(t, *damagedCount) {
			clean, _ := contender.recover(file.clean)
			nodes, errs := contender.recover(file.damaged)
			count := func(counter *float64, holds bool) {
				if holds {
					*counter++
				}
			}
			count(&single, errs == 1)
			count(&kept, 10*nodes >= 9*clean)
			count(&both, errs == 1 && 10*nodes >= 9*clean)
			files, allErrors = files+1, allErrors+float64(errs)
		}
		t.Logf("%s, %.0f files: %.1f%% give one error, %.1f%% keep 90%% of the nodes, %.1f%% do both; %.2f errors a file",
			contender.name, files, 100*single/files, 100*kept/files, 100*both/files, allErrors/files)
		if 100*both/files < contender.least {
			t.Errorf("%s recovers too badly", contender.name)
		}
	}
}

// BenchmarkRecovery reports percentiles of the time to parse a damaged file, over that for the clean one.
func BenchmarkRecovery(b *testing.B) {
	// The two take turns, so that a collection or a slow spell of the machine meets both.
	slowdown := func(damaged, clean string) float64 {
		const rounds = 7
		var times [2][rounds]time.Duration
		for round := range rounds {
			for i, src := range []string{damaged, clean} {
				start := time.Now()
				(&golang.Parser{MaxErrors: 100}).ParseFile("", src)
				times[i][round] = time.Since(start)
			}
		}
		slices.Sort(times[0][:])
		slices.Sort(times[1][:])
		return float64(times[0][rounds/2]) / float64(times[1][rounds/2])
	}
	for b.Loop() {
		var ratios []float64
		for file := range damagedFiles(b, 2000) {
			ratios = append(ratios, slowdown(file.damaged, file.clean))
		}
		slices.Sort(ratios)
		b.ReportMetric(ratios[len(ratios)/2], "p50")
		b.ReportMetric(ratios[len(ratios)*99/100], "p99")
		b.ReportMetric(ratios[len(ratios)-1], "max")
	}
}
