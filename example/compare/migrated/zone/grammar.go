// Package zone parses DNS zone files.
package zone

import (
	"net/netip"
	"strconv"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Zone is a file of directives and records, one to a line.
//
//lrtag:start
type Zone struct {
	Lines []*Line `( @@? EOL )*`
}

// Line is a directive or a record.
type Line struct {
	Pos    lexer.Position
	Origin string   `  "$ORIGIN" @Name`
	TTL    *Seconds `| "$TTL" @Number`
	Record *Record  `| @@`
}

// Record is a resource record. Without an owner it has that of the one before.
type Record struct {
	Owner string   `@( Name | "@" )?`
	TTL   *Seconds `@Number?`
	Class string   `@( "IN" | "CH" )?`
	Data  Data     `@@`
}

// Data is a record's type, in upper case, and what that type calls for.
type Data struct {
	Pos       lexer.Position
	Type      string     `  @( "A" | "AAAA" )`
	Address   *Address   `  @Address`
	Alias     string     `| @( "NS" | "CNAME" | "PTR" )`
	Target    string     `  @( Name | "@" )`
	Text      []string   `| "TXT" @String+`
	Mail      *Mail      `| "MX" @@`
	Service   *Service   `| "SRV" @@`
	Authority *Authority `| "SOA" @@`
}

// Mail names a mail server.
type Mail struct {
	Preference uint16 `@Number`
	Host       string `@Name`
}

// Service locates a service.
type Service struct {
	Priority uint16 `@Number`
	Weight   uint16 `@Number`
	Port     uint16 `@Number`
	Host     string `@Name`
}

// Authority starts a zone. Its numbers may span lines.
type Authority struct {
	Primary string    `@Name`
	Contact string    `@Name`
	Serial  uint32    `"(" EOL* @Number EOL*`
	Timers  []Seconds `( @Number EOL* )+ ")"`
}

// Address is an IPv4 or IPv6 address.
type Address struct{ netip.Addr }

// Capture sets a from its spelling.
func (a *Address) Capture(values []string) (err error) {
	a.Addr, err = netip.ParseAddr(values[0])
	return err
}

// Seconds is a span of time, spelled with an optional unit.
type Seconds int

var units = map[byte]int{'M': 60, 'H': 3600, 'D': 86400, 'W': 604800}

// Capture sets s from its spelling, which the parser has put in upper case.
func (s *Seconds) Capture(values []string) error {
	digits, scale := values[0], 1
	if unit, ok := units[digits[len(digits)-1]]; ok {
		digits, scale = digits[:len(digits)-1], unit
	}
	n, err := strconv.Atoi(digits)
	*s = Seconds(n * scale)
	return err
}

// Lexer splits a zone into tokens.
var Lexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Comment", Pattern: `;[^\n]*`},
	{Name: "Directive", Pattern: `\$[a-zA-Z]+`},
	{Name: "Address", Pattern: `\d+\.\d+\.\d+\.\d+|[0-9a-f]*:[0-9a-f:]+`},
	{Name: "Number", Pattern: `\d+[mhdwMHDW]?`},
	{Name: "Keyword", Pattern: `(?i)(IN|CH|AAAA|A|NS|CNAME|PTR|TXT|MX|SRV|SOA)\b`},
	{Name: "Name", Pattern: `[a-zA-Z_*][\w.-]*`},
	{Name: "String", Pattern: `"(\\.|[^"\\\n])*"`},
	{Name: "Punct", Pattern: `[@()]`},
	{Name: "EOL", Pattern: `\n`},
	{Name: "Blank", Pattern: `[ \t\r]+`},
})

// ZoneParser parses a Zone.
var ZoneParser = participle.MustBuild[Zone](
	participle.Lexer(Lexer),
	participle.Elide("Comment", "Blank"),
	participle.Upper("Keyword", "Directive", "Number"),
	participle.Unquote("String"),
)

//go:generate lrtag
//lrtag:match first
//lrtag:skip Comment `;[^\n]*`
//lrtag:token Directive `\$[a-zA-Z]+`
//lrtag:token Address `\d+\.\d+\.\d+\.\d+|[0-9a-f]*:[0-9a-f:]+`
//lrtag:token Number `\d+[mhdwMHDW]?`
//lrtag:token Keyword `(?i)(IN|CH|AAAA|A|NS|CNAME|PTR|TXT|MX|SRV|SOA)\b`
//lrtag:token Name `[a-zA-Z_*][\w.-]*`
//lrtag:token String `"(\\.|[^"\\\n])*"`
//lrtag:token Punct `[@()]`
//lrtag:token EOL `\n`
//lrtag:skip Blank `[ \t\r]+`
//lrtag:ignorecase Directive Keyword Number
//lrtag:unquote String
//lrtag:upper Directive Keyword Number
