package compare

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"
)

// graphqlSuite is one kind of document, with its parsers: lrtag, lrtag with Reset, and gqlparser.
type graphqlSuite struct {
	inputs  []input
	parsers []contender
}

// graphqlSuites has the largest files of each kind, and all files of that kind as one document.
func graphqlSuites() []graphqlSuite {
	return []graphqlSuite{{
		[]input{
			graphqlJoined("schemas", graphql.ParseSchemaDocument),
			graphqlInput("prelude", "validator/imported/prelude.graphql"),
			graphqlInput("swapi", "validator/testdata/swapi.graphql"),
			graphqlInput("supergraph", "testdata/federation/supergraph.graphql"),
		},
		graphqlContenders(graphql.ParseSchemaDocument, (*graphql.Parser).ParseSchemaDocument, parser.ParseSchema),
	}, {
		[]input{
			graphqlJoined("queries", graphql.ParseQueryDocument),
			graphqlInput("operations", "testdata/federation/operations.graphql"),
			graphqlInput("introspection", "testdata/introspection.graphql"),
		},
		graphqlContenders(graphql.ParseQueryDocument, (*graphql.Parser).ParseQueryDocument, parser.ParseQuery),
	}}
}

func graphqlInput(name, path string) input {
	return input{name, func(tb testing.TB) string {
		content, err := fs.ReadFile(graphqlModule(tb), path)
		if err != nil {
			tb.Fatal(err)
		}
		return string(content)
	}}
}

// graphqlJoined joins the files that parse accepts, other than the formatter's reprints of them.
func graphqlJoined[Tree any](name string, parse func(filename, src string) (Tree, error)) input {
	return input{name, func(tb testing.TB) string {
		var texts []string
		for _, file := range graphqlFiles(tb) {
			if _, err := parse("", file.src); err == nil && !file.isReprint() {
				texts = append(texts, file.src)
			}
		}
		return strings.Join(texts, "\n")
	}}
}

func graphqlContenders[Ours, Theirs any](
	fresh func(filename, src string) (Ours, error),
	reusing func(p *graphql.Parser, filename, src string) (Ours, error),
	theirs func(*ast.Source) (Theirs, error),
) []contender {
	return []contender{
		{"lrtag", func(src string) func() error {
			return parsing(func(src string) (Ours, error) { return fresh("", src) }, src)
		}},
		{"lrtag-reset", func(src string) func() error {
			var p graphql.Parser
			return parsing(func(src string) (Ours, error) {
				p.Reset()
				return reusing(&p, "", src)
			}, src)
		}},
		{"gqlparser", func(src string) func() error {
			source := &ast.Source{Input: src}
			return parsing(func(string) (Theirs, error) { return theirs(source) }, src)
		}},
	}
}

func BenchmarkGraphQL(b *testing.B) {
	for _, suite := range graphqlSuites() {
		benchmarkParsers(b, suite.inputs, suite.parsers)
	}
}

func TestGraphQLAllocations(t *testing.T) {
	for _, suite := range graphqlSuites() {
		lrtag, gqlparser := suite.parsers[0], suite.parsers[2]
		for _, in := range suite.inputs {
			src := in.load(t)
			if ours, theirs := warmAllocations(t, lrtag.prepare(src)), warmAllocations(t, gqlparser.prepare(src)); 5*ours > theirs {
				t.Errorf("%s: %d allocations, more than a fifth of gqlparser's %d", in.name, ours, theirs)
			}
		}
	}
}
