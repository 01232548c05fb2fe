package compare

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lrtag/lrtag/example/compare/migrated/alerts"
	"github.com/lrtag/lrtag/example/compare/migrated/hcl"
	"github.com/lrtag/lrtag/example/compare/migrated/ini"
	"github.com/lrtag/lrtag/example/compare/migrated/interpolation"
	"github.com/lrtag/lrtag/example/compare/migrated/levels"
	"github.com/lrtag/lrtag/example/compare/migrated/microc"
	"github.com/lrtag/lrtag/example/compare/migrated/protobuf"
	"github.com/lrtag/lrtag/example/compare/migrated/sql"
	"github.com/lrtag/lrtag/example/compare/migrated/thrift"
	"github.com/lrtag/lrtag/example/compare/migrated/toml"
	"github.com/lrtag/lrtag/example/compare/migrated/unions"
	"github.com/lrtag/lrtag/example/compare/migrated/zone"
)

var (
	migratedMutations = flag.Int("migrated.mutations", 150, "how many mutated samples of each migrated grammar to compare with participle")
	migratedSeed      = flag.Uint64("migrated.seed", 1, "the seed of the mutations")
)

// migratedGrammar is one start type with its old parser and its new one.
type migratedGrammar struct {
	name              string
	glob              string // of its samples, within migrated
	participle, lrtag func(filename, src string) (any, error)
	lexer             lexer.Definition // participle's, without Unquote or Upper, so that tokens keep their spelling
}

func migratedGrammars() []migratedGrammar {
	return []migratedGrammar{
		migratedPair("ini", "ini/testdata/*.ini", ini.FileParser, ini.ParseFile, ini.Lexer),
		migratedPair("toml", "toml/testdata/*.toml", toml.DocumentParser, toml.ParseDocument, toml.Lexer),
		migratedPair("hcl", "hcl/testdata/*.hcl", hcl.Parser, hcl.LRParseBody, lexer.TextScannerLexer),
		migratedPair("protobuf", "protobuf/testdata/*.proto", protobuf.SchemaParser, protobuf.ParseSchema, lexer.TextScannerLexer),
		migratedPair("thrift", "thrift/testdata/*.thrift", thrift.DocumentParser, thrift.ParseDocument, lexer.TextScannerLexer),
		migratedPair("sql", "sql/testdata/*.sql", sql.StatementParser, sql.ParseStatement, sql.Lexer),
		migratedPair("microc", "microc/testdata/*.c", microc.UnitParser, microc.ParseUnit, lexer.TextScannerLexer),
		migratedPair("levels", "levels/testdata/*.txt", levels.SheetParser, levels.ParseSheet, lexer.TextScannerLexer),
		migratedPair("interpolation", "interpolation/testdata/*.messages", interpolation.CatalogParser, interpolation.ParseCatalog, interpolation.CatalogParser.Lexer()),
		migratedPair("unions", "unions/testdata/*.draw", unions.ScriptParser, unions.ParseScript, lexer.TextScannerLexer),
		migratedPair("alerts", "alerts/testdata/*.rules", alerts.RulesParser, alerts.ParseRules, alerts.Lexer),
		migratedPair("alertquery", "alerts/testdata/*.query", alerts.QueryParser, alerts.ParseQuery, alerts.Lexer),
		migratedPair("zone", "zone/testdata/*.zone", zone.ZoneParser, zone.ParseZone, zone.Lexer),
	}
}

func migratedPair[Tree any](
	name, glob string,
	theirs *participle.Parser[Tree],
	ours func(filename, src string) (*Tree, error),
	definition lexer.Definition,
) migratedGrammar {
	return migratedGrammar{
		name:       name,
		glob:       glob,
		participle: func(filename, src string) (any, error) { return theirs.ParseString(filename, src) },
		lrtag:      func(filename, src string) (any, error) { return ours(filename, src) },
		lexer:      definition,
	}
}

type migratedSample struct{ name, src string }

func (g migratedGrammar) samples(tb testing.TB) (samples []migratedSample) {
	paths, err := filepath.Glob(filepath.Join("migrated", g.glob))
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no samples match %s (%v)", g.glob, err)
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		samples = append(samples, migratedSample{filepath.Base(path), string(content)})
	}
	return samples
}

// migratedReading is what the two parsers make of one input.
type migratedReading struct {
	ourErr, theirErr error
	difference       string // between the trees, if there are two
}

func (g migratedGrammar) read(filename, src string) migratedReading {
	ours, ourErr := g.lrtag(filename, src)
	theirs, theirErr := g.participle(filename, src)
	if ourErr != nil || theirErr != nil {
		return migratedReading{ourErr: ourErr, theirErr: theirErr}
	}
	return migratedReading{difference: migratedDifference(reflect.ValueOf(ours), reflect.ValueOf(theirs))}
}

// migratedDifference gives the path to the first difference between two trees, or "" if there is
// none. It ignores EndPos, which lrtag puts at the end of a node and participle at the next token.
func migratedDifference(ours, theirs reflect.Value) string {
	switch ours.Kind() {
	case reflect.Pointer, reflect.Interface:
		if ours.IsNil() || theirs.IsNil() {
			break
		}
		if ours, theirs = ours.Elem(), theirs.Elem(); ours.Type() != theirs.Type() {
			return fmt.Sprintf(": lrtag has a %v, participle a %v", ours.Type(), theirs.Type())
		}
		return migratedDifference(ours, theirs)
	case reflect.Struct:
		for i := range ours.NumField() {
			name := ours.Type().Field(i).Name
			if name == "EndPos" {
				continue
			}
			if d := migratedDifference(ours.Field(i), theirs.Field(i)); d != "" {
				return "." + name + d
			}
		}
		return ""
	case reflect.Slice:
		for i := range min(ours.Len(), theirs.Len()) {
			if d := migratedDifference(ours.Index(i), theirs.Index(i)); d != "" {
				return fmt.Sprintf("[%d]%s", i, d)
			}
		}
		if ours.Len() == theirs.Len() && ours.IsNil() == theirs.IsNil() {
			return ""
		}
		return fmt.Sprintf(": lrtag has %d elements (nil: %t), participle %d (nil: %t)",
			ours.Len(), ours.IsNil(), theirs.Len(), theirs.IsNil())
	}
	if ours.Equal(theirs) {
		return ""
	}
	return fmt.Sprintf(": lrtag has %#v, participle %#v", ours, theirs)
}

func TestMigratedSamples(t *testing.T) {
	for _, g := range migratedGrammars() {
		t.Run(g.name, func(t *testing.T) {
			for _, sample := range g.samples(t) {
				switch r := g.read(sample.name, sample.src); {
				case r.ourErr != nil || r.theirErr != nil:
					t.Errorf("%s:\n     lrtag: %v\nparticiple: %v", sample.name, r.ourErr, r.theirErr)
				case r.difference != "":
					t.Errorf("%s: tree%s", sample.name, r.difference)
				}
			}
		})
	}
}

// migratedToken is a token of a sample, by participle's lexer.
type migratedToken struct {
	class  lexer.TokenType
	offset int
	text   string
}

func (token migratedToken) end() int { return token.offset + len(token.text) }

// tokens lists the tokens of a sample, apart from blanks and those that the lexer drops.
func (g migratedGrammar) tokens(t *testing.T, sample migratedSample) (tokens []migratedToken) {
	lex, err := g.lexer.Lex(sample.name, strings.NewReader(sample.src))
	if err != nil {
		t.Fatal(err)
	}
	all, err := lexer.ConsumeAll(lex)
	if err != nil {
		t.Fatal(err)
	}
	for _, token := range all {
		if !strings.HasPrefix(sample.src[token.Pos.Offset:], token.Value) {
			t.Fatalf("%v: the lexer changed a token to %q", token.Pos, token.Value)
		}
		// A lone line end may be syntax.
		if token.Value == "\n" || strings.TrimSpace(token.Value) != "" {
			tokens = append(tokens, migratedToken{token.Type, token.Pos.Offset, token.Value})
		}
	}
	return tokens
}

// migratedMutate deletes, inserts, replaces or swaps tokens at one place, and says what it did.
func migratedMutate(random *rand.Rand, src string, tokens, vocabulary []migratedToken) (mutated, change string) {
	at := random.IntN(len(tokens) - 1)
	token, next := tokens[at], tokens[at+1]
	start, end, text := token.offset, token.end(), ""
	pick := func(from []migratedToken) string { return from[random.IntN(len(from))].text }
	switch random.IntN(6) {
	case 0: // Delete one.
	case 1: // Delete several.
		end = tokens[min(at+1+random.IntN(3), len(tokens)-1)].end()
	case 2: // Insert.
		text = pick(vocabulary) + " " + token.text
	case 3: // Replace.
		text = " " + pick(vocabulary) + " "
	case 4: // Replace within the class, which often parses, and puts keywords where names were.
		text = pick(slices.DeleteFunc(slices.Clone(vocabulary), func(other migratedToken) bool {
			return other.class != token.class
		}))
	case 5: // Swap.
		end, text = next.end(), next.text+src[end:next.offset]+token.text
	}
	mutated = src[:start] + text + src[end:]
	lineStart := strings.LastIndexByte(src[:start], '\n') + 1
	lineRest, _, _ := strings.Cut(src[end:], "\n")
	return mutated, fmt.Sprintf("line %d, %q to %q, giving %q",
		1+strings.Count(src[:start], "\n"), src[start:end], text, src[lineStart:start]+text+lineRest)
}

func TestMigratedMutations(t *testing.T) {
	for _, g := range migratedGrammars() {
		t.Run(g.name, g.compareMutations)
	}
}

func (g migratedGrammar) compareMutations(t *testing.T) {
	samples := g.samples(t)
	var tokens [][]migratedToken
	var turns []int // A sample's index, once for each of its tokens.
	for n, sample := range samples {
		tokens = append(tokens, g.tokens(t, sample))
		turns = append(turns, slices.Repeat([]int{n}, len(tokens[n]))...)
	}
	random, vocabulary := rand.New(rand.NewPCG(*migratedSeed, 0)), slices.Concat(tokens...)

	const shown = 10 // of each kind of disagreement
	var accepted, onlyOurs, failures int
	for range *migratedMutations {
		n := turns[random.IntN(len(turns))]
		sample := samples[n]
		src, change := sample.src, ""
		for src == sample.src {
			src, change = migratedMutate(random, sample.src, tokens[n], vocabulary)
		}
		r := g.read(sample.name, src)
		if r.theirErr != nil {
			// participle gives up once a failed branch has outrun its lookahead, so lrtag accepts more.
			if r.ourErr == nil {
				if onlyOurs++; onlyOurs <= shown {
					t.Logf("%s, %s: only lrtag accepts; participle says %v", sample.name, change, r.theirErr)
				}
			}
			continue
		}
		accepted++
		if r.ourErr == nil && r.difference == "" {
			continue
		}
		if failures++; failures > shown {
			continue
		}
		if r.ourErr != nil {
			t.Errorf("%s, %s: only participle accepts; lrtag says %v", sample.name, change, r.ourErr)
		} else {
			t.Errorf("%s, %s: tree%s", sample.name, change, r.difference)
		}
	}
	t.Logf("of %d mutations participle accepts %d, and lrtag differs on %d of those; only lrtag accepts %d",
		*migratedMutations, accepted, failures, onlyOurs)
	if accepted*20 < *migratedMutations {
		t.Error("participle accepts too few of the mutations to show agreement")
	}
}
