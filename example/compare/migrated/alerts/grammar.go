// Package alerts parses monitoring rules, and the queries within them on their own.
package alerts

import (
	"time"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Rules is a file of alerts.
//
//lrtag:start
type Rules struct {
	Alerts []*Alert `parser:"@@*"`
}

// Alert says whom to tell when a query holds.
type Alert struct {
	Pos     lexer.Position
	EndPos  lexer.Position
	Name    string    `parser:"'alert':Keyword @Ident"`
	When    *Query    `parser:"'when' @@"`
	For     *Duration `parser:"( 'for' @Duration )?"`
	Actions []*Action `parser:"@@+"`
}

// Action is a notification.
type Action struct {
	Targets []string  `parser:"'notify' @Ident ( ',' @Ident )*"`
	Message string    `parser:"@String?"`
	Every   *Duration `parser:"( 'every' @Duration )?"`
}

// Query is thresholds joined by and, or and unless.
//
//lrtag:start
type Query struct {
	Pos   lexer.Position
	Group *Query     `parser:"( '(' @@ ')'"`
	Test  *Threshold `parser:"| @@ )"`
	Op    string     `parser:"( @('and' | 'or' | 'unless')"`
	Rest  *Query     `parser:"  @@ )?"`
}

// Threshold compares a series with a number.
type Threshold struct {
	Series *Series `parser:"@@"`
	Op     string  `parser:"@Compare"`
	Limit  float64 `parser:"@Number"`
}

// Series is a function of a series, or a selection of samples.
type Series struct {
	Aggregate *Aggregate `parser:"  @@"`
	Selector  *Selector  `parser:"| @@"`
}

// Aggregate applies a function to a series.
type Aggregate struct {
	Function string   `parser:"@Ident '('"`
	Quantile *float64 `parser:"( @Number ',' )?"`
	Of       *Series  `parser:"@@ ')'"`
	By       []string `parser:"( 'by' '(' @Ident ( ',' @Ident )* ')' )?"`
}

// Selector picks samples by metric, labels and age.
type Selector struct {
	Pos      lexer.Position
	Metric   string     `parser:"@Ident"`
	Matchers []*Matcher `parser:"( '{' @@ ( ',' @@ )* '}' )?"`
	Window   Duration   `parser:"( '[' @Duration ']' )?"`
}

// Matcher tests a label.
type Matcher struct {
	Label string `parser:"@Ident"`
	Op    string `parser:"@('=' | '!=' | '=~' | '!~')"`
	Value string `parser:"@String"`
}

// Duration is a span of time, spelled as for time.ParseDuration.
type Duration time.Duration

// Capture sets d from its spelling.
func (d *Duration) Capture(values []string) error {
	span, err := time.ParseDuration(values[0])
	*d = Duration(span)
	return err
}

// Lexer splits rules and queries into tokens.
var Lexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Comment", Pattern: `//[^\n]*|/\*(?s:.*?)\*/`},
	{Name: "Keyword", Pattern: `(?i:alert|when|for|notify|every|and|or|unless|by)\b`},
	{Name: "Ident", Pattern: `[a-zA-Z_]\w*`},
	{Name: "Duration", Pattern: `(\d+(ms|s|m|h))+`},
	{Name: "Number", Pattern: `-?\d+(\.\d+)?(e\d+)?`},
	{Name: "String", Pattern: `"(\\.|[^"\\])*"`},
	{Name: "Compare", Pattern: `[<>]=?|[=!]=`},
	{Name: "Punct", Pattern: `[=!]~|[=,(){}\[\]]`},
	{Name: "Space", Pattern: `[ \t\r\n]+`},
})

var (
	// RulesParser parses Rules.
	RulesParser = participle.MustBuild[Rules](
		participle.Lexer(Lexer),
		participle.Elide("Comment", "Space"),
		participle.CaseInsensitive("Keyword"),
		participle.Unquote("String"),
		participle.UseLookahead(2),
	)
	// QueryParser parses a Query, as typed into a dashboard.
	QueryParser = participle.MustBuild[Query](
		participle.Lexer(Lexer),
		participle.Elide("Comment", "Space"),
		participle.CaseInsensitive("Keyword"),
		participle.Unquote("String"),
	)
)

//go:generate lrtag
//lrtag:match first
//lrtag:skip Comment `//[^\n]*|/\*(?s:.*?)\*/`
//lrtag:token Keyword `(?i:alert|when|for|notify|every|and|or|unless|by)\b`
//lrtag:token Ident `[a-zA-Z_]\w*`
//lrtag:token Duration `(\d+(ms|s|m|h))+`
//lrtag:token Number `-?\d+(\.\d+)?(e\d+)?`
//lrtag:token String `"(\\.|[^"\\])*"`
//lrtag:token Compare `[<>]=?|[=!]=`
//lrtag:token Punct `[=!]~|[=,(){}\[\]]`
//lrtag:skip Space `[ \t\r\n]+`
//lrtag:ignorecase Keyword
//lrtag:unquote String
