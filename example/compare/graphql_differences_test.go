package compare

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vektah/gqlparser/v2/parser"
)

// graphqlDifference is a point on which package graphql departs from gqlparser on purpose.
type graphqlDifference struct {
	name, example string
	explains      func(graphqlReading) bool
}

// graphqlDifferences matches the list in the doc of package graphql.
func graphqlDifferences() []graphqlDifference {
	const deep = parser.MaxNestingDepth + 1
	return []graphqlDifference{
		{"empty document", "# nothing", func(r graphqlReading) bool { return r.ours == nil && len(r.theirs) == 1 }},
		{"schema without roots", "schema @a", func(r graphqlReading) bool {
			return r.fault != nil && slices.Contains(r.fault.Expected, `"{"`) && r.hasRootlessSchema()
		}},
		{"enum value true, false or null", "enum E { null }", func(r graphqlReading) bool {
			return r.refusedAt(`(true|false|null)\b`) && r.theirsHas(`\.EnumValues\.Name=(true|false|null)$`)
		}},
		{"variable in a constant directive", "query ($a: T @d(x: $b)) { a }", func(r graphqlReading) bool {
			return r.refusedAt(`\$`) && r.theirsHas(`^\.(\w+\.VariableDefinitions?|Extensions)\.Directives\..* kind 0$`)
		}},
		{"empty description on an extension", `"" extend scalar S @a`, func(r graphqlReading) bool {
			return r.refusedAt(`extend\b`) && r.hasToken(`^(""|"""\s*""")$`)
		}},
		{"string as a keyword", `{ ... "on" T { a } }`, func(r graphqlReading) bool {
			return r.refusedAt(`"(on|query|mutation|subscription)"`) || r.hasToken(`^"implements"$`)
		}},
		{"number that touches a name", "{ a(x: [1a]) }", func(r graphqlReading) bool { return r.refusedAt(`-?\d[\d.eE+-]*[A-Za-z_]`) }},
		{"quotes at the end of a block string", `"""a"""" scalar S`, func(r graphqlReading) bool {
			return r.hasToken(`(?s)^""".*""""$`)
		}},
		{"half a surrogate pair", `"\uD800" scalar S`, func(r graphqlReading) bool { return r.refusedAt(`"[^"]*\\u[dD][89a-fA-F]`) }},
		{"UTF-16", "\xff\xfe{\x00a\x00}\x00", func(r graphqlReading) bool {
			return r.theirs == nil && (strings.HasPrefix(r.src, "\xff\xfe") || strings.HasPrefix(r.src, "\xfe\xff"))
		}},
		{"invalid UTF-8", "{ a } # \xff", func(r graphqlReading) bool { return r.ours == nil && !utf8.ValidString(r.src) }},
		{"control character", "\"\x01\" scalar S", func(r graphqlReading) bool {
			return r.theirs == nil && r.hasToken(`(?s)^["#].*[\x00-\x08\x0b\x0c\x0e-\x1f]`)
		}},
		{"long braced escape", `"\u{000000041}" scalar S`, func(r graphqlReading) bool { return r.theirs == nil && r.hasToken(`\\u\{\w{9}`) }},
		{"deep nesting", strings.Repeat("{a", deep) + strings.Repeat("}", deep), func(r graphqlReading) bool {
			return r.theirs == nil && slices.ContainsFunc(r.ours, func(line string) bool { return strings.Count(line, ".") >= deep })
		}},
		{"first line of a block string", "\"\"\"a\n  b\"\"\" scalar S", func(r graphqlReading) bool {
			indentation := regexp.MustCompile(`\n[ \t]+`)
			return r.hasToken(`^"""[ \t]*\S.*[\r\n]`) && slices.EqualFunc(r.ours, r.theirs, func(a, b string) bool {
				return a == b || indentation.ReplaceAllString(a, "\n") == indentation.ReplaceAllString(b, "\n")
			})
		}},
	}
}

// graphqlExplain names the difference that accounts for a disagreement, if any does.
func graphqlExplain(r graphqlReading) string {
	for _, d := range graphqlDifferences() {
		if d.explains(r) {
			return d.name
		}
	}
	return ""
}

// refusedAt reports whether lrtag's error is at text that starts with the pattern.
func (r graphqlReading) refusedAt(pattern string) bool {
	return r.fault != nil && regexp.MustCompile("^"+pattern).MatchString(r.src[r.fault.Offset:])
}

func (r graphqlReading) hasToken(pattern string) bool {
	re := regexp.MustCompile(pattern)
	return slices.ContainsFunc(graphqlTokens(r.src), func(span []int) bool { return re.MatchString(r.src[span[0]:span[1]]) })
}

func (r graphqlReading) theirsHas(pattern string) bool {
	return slices.ContainsFunc(r.theirs, regexp.MustCompile(pattern).MatchString)
}

func (r graphqlReading) hasRootlessSchema() bool {
	rootless := false
	for _, line := range r.theirs {
		switch line {
		case ".Schema SchemaDefinition":
			if rootless {
				return true
			}
			rootless = true
		case ".Schema.OperationTypes OperationTypeDefinition":
			rootless = false
		}
	}
	return rootless
}
