package graphql

// Type is the type of a field, argument or variable: the one called Name, or a list of Elem.
type Type struct {
	Pos     int
	Name    string `parser:"( @Name"`
	Elem    *Type  `parser:"| '[' @@ ']' )"`
	NonNull bool   `parser:"@'!'?"`
}

// TypeName refers to a type where neither a list nor a ! may stand.
type TypeName struct {
	Pos  int
	Name string `parser:"@Name"`
}
