%{

package jsonyacc

import "github.com/lrtag/lrtag/example/json"
%}

%union {
	text     json.Quoted
	number   float64
	value    json.Value
	members  []json.Member
	elements []json.Value
}

%token <text>   tokString
%token <number> tokNumber
%token          tokTrue tokFalse tokNull
%token          tokInvalid // In no rule, so that a scanning error ends the parse.

%type <value>    value
%type <members>  members
%type <elements> elements

%%

document:
	value { yylex.(*lexer).result = $1 }

value:
	'{' '}'          { $$ = &json.Object{} }
|	'{' members '}'  { $$ = &json.Object{Members: $2} }
|	'[' ']'          { $$ = &json.Array{} }
|	'[' elements ']' { $$ = &json.Array{Elements: $2} }
|	tokString        { $$ = &json.String{Text: $1} }
|	tokNumber        { $$ = &json.Number{Value: $1} }
|	tokTrue          { $$ = &json.Bool{Value: true} }
|	tokFalse         { $$ = &json.Bool{} }
|	tokNull          { $$ = &json.Null{} }

members:
	tokString ':' value             { $$ = []json.Member{{Name: $1, Value: $3}} }
|	members ',' tokString ':' value { $$ = append($1, json.Member{Name: $3, Value: $5}) }

elements:
	value              { $$ = []json.Value{$1} }
|	elements ',' value { $$ = append($1, $3) }
