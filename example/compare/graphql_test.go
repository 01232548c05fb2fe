package compare

import (
	"errors"
	"flag"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/lrtag/lrtag/example/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"
)

var (
	graphqlMutations = flag.Int("graphql.mutations", 5000, "how many mutated GraphQL files to compare")
	graphqlSeed      = flag.Uint64("graphql.seed", 1, "the seed of the GraphQL mutations")
)

// graphqlReading is what both parsers make of a text, taken as a query or as a schema.
type graphqlReading struct {
	src          string
	ours, theirs []string // Outlines, nil if the text is refused.
	fault        *graphql.SyntaxError
}

func graphqlReadings(src string) []graphqlReading {
	return []graphqlReading{
		graphqlRead(src, graphql.ParseQueryDocument, graphqlQuery, parser.ParseQuery),
		graphqlRead(src, graphql.ParseSchemaDocument, graphqlSchema, parser.ParseSchema),
	}
}

func graphqlRead[Ours, Theirs any](
	src string, ours func(filename, src string) (Ours, error), convert func(Ours) Theirs, theirs func(*ast.Source) (Theirs, error),
) graphqlReading {
	r := graphqlReading{src: src}
	if doc, err := ours("", src); err == nil {
		r.ours = graphqlOutline(nil, "", reflect.ValueOf(convert(doc)), func(offset int) int { return len([]rune(src[:offset])) })
	} else if !errors.As(err, &r.fault) {
		panic(err)
	}
	if doc, err := theirs(&ast.Source{Input: src}); err == nil {
		r.theirs = graphqlOutline(nil, "", reflect.ValueOf(doc), func(characters int) int { return characters })
	}
	return r
}

// graphqlOutline adds a line for each value in a gqlparser tree but its comments.
// characters converts the tree's offsets, as gqlparser does not count bytes.
func graphqlOutline(lines []string, path string, v reflect.Value, characters func(int) int) []string {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			lines = graphqlOutline(lines, path, v.Elem(), characters)
		}
	case reflect.Slice:
		for i := range v.Len() {
			lines = graphqlOutline(lines, path, v.Index(i), characters)
		}
	case reflect.Struct:
		lines = append(lines, path+" "+v.Type().Name())
		for field, value := range v.Fields() {
			switch x := value.Interface().(type) {
			case *ast.CommentGroup, []*ast.Position:
			case *ast.Position:
				switch v.Interface().(type) {
				case ast.Field, ast.Argument, ast.Value:
					lines = append(lines, fmt.Sprint(path, " at ", characters(x.Start)))
				}
			case ast.ValueKind:
				if x == ast.BlockValue {
					x = ast.StringValue
				}
				lines = append(lines, fmt.Sprint(path, " kind ", x))
			default:
				lines = graphqlOutline(lines, path+"."+field.Name, value, characters)
			}
		}
	default:
		lines = append(lines, fmt.Sprint(path, "=", v))
	}
	return lines
}

func (r graphqlReading) agrees() bool { return slices.Equal(r.ours, r.theirs) }

func (r graphqlReading) String() string {
	switch {
	case r.ours == nil:
		return "only gqlparser accepts it: " + r.fault.Error()
	case r.theirs == nil:
		return "only lrtag accepts it"
	}
	i := 0
	for i < min(len(r.ours), len(r.theirs)) && r.ours[i] == r.theirs[i] {
		i++
	}
	return fmt.Sprintf("got %q, want %q", r.ours[i:min(i+2, len(r.ours))], r.theirs[i:min(i+2, len(r.theirs))])
}

// graphqlTally counts texts by outcome: accepted, refused, or the name of a difference.
type graphqlTally map[string]int

func (tally graphqlTally) compare(t *testing.T, name, src string) {
	t.Helper()
	outcome := "refused"
	for _, r := range graphqlReadings(src) {
		if !r.agrees() {
			if outcome = graphqlExplain(r); outcome == "" {
				t.Fatalf("%s: %v\n%s", name, r, src)
			}
			break
		}
		if r.ours != nil {
			outcome = "accepted"
		}
	}
	tally[outcome]++
}

func TestGraphQLFiles(t *testing.T) {
	files, tally := graphqlFiles(t), graphqlTally{}
	for _, file := range files {
		tally.compare(t, file.name, file.src)
	}
	t.Logf("%d files: %v", len(files), tally)
	if 10*tally["accepted"] < 9*len(files) {
		t.Error("too few trees were compared")
	}
}

func TestGraphQLMutations(t *testing.T) {
	mutator, tally := newGraphQLMutator(graphqlFiles(t), *graphqlSeed), graphqlTally{}
	for i := range *graphqlMutations {
		tally.compare(t, fmt.Sprint("mutation ", i), mutator.next())
	}
	t.Logf("%d mutations: %v", *graphqlMutations, tally)
	if 10*min(tally["accepted"], tally["refused"]) < *graphqlMutations {
		t.Error("the mutations are too one-sided to show agreement")
	}
}

// TestGraphQLDifferences keeps the list from excusing what no longer differs.
func TestGraphQLDifferences(t *testing.T) {
	for _, d := range graphqlDifferences() {
		tally := graphqlTally{}
		if tally.compare(t, d.name, d.example); tally[d.name] != 1 {
			t.Errorf("%s: the example gives %v", d.name, tally)
		}
	}
}
