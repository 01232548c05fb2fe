package javascript

//lint:file-ignore U1000 Only tags and directives name the unions.

// Pattern is what a value is bound or assigned to, and also what only stands inside one, such as a [RestElement].
type Pattern interface{ patternNode() }

// A declaration binds names. An assignment can also set members, so the flag Binding tells the two apart.
//
//lrtag:union destructuring *ArrayPattern *ObjectPattern
//lrtag:union binding *Identifier destructuring
//lrtag:union parameter binding *AssignmentPattern
//lrtag:union target binding access
type (
	destructuring Pattern
	binding       Pattern
	parameter     Pattern
	target        Pattern
)

// ArrayPattern is [a, b = c, ...d].
type ArrayPattern struct {
	Elements []Pattern `parser:"'[' ((@@:parameter | (?! +Binding) @@:access) ',' | @@:Elision)* (@@:parameter | (?! +Binding) @@:access | @@:RestElement)? ']'"`
}

// ObjectPattern is {a: b, c, d = e, ...f}.
type ObjectPattern struct {
	Properties []PatternMember `parser:"'{' (@@ ',')* (@@ | @@:RestElement)? '}'"`
}

// PatternMember is what an object pattern holds. The last may also be a [RestElement].
//
//lrtag:union PatternMember *AssignmentProperty *ShorthandProperty *ShorthandAssignment
type PatternMember any

// AssignmentProperty is a: b in a pattern.
type AssignmentProperty struct {
	PropertyKey
	Value Pattern `parser:"':' (@@:parameter | (?! +Binding) @@:access)"`
}

// ShorthandAssignment is the a = b of {a = b}.
type ShorthandAssignment struct {
	Key     *Identifier `parser:"@@ '='"`
	Default Expr        `parser:"@@:assignment:-ForHead:-Binding"`
}

// AssignmentPattern is a pattern with a default.
type AssignmentPattern struct {
	Left  Pattern `parser:"(@@:binding | (?! +Binding) @@:access) '='"`
	Right Expr    `parser:"@@:assignment:-ForHead:-Binding"`
}

// RestElement is ...a in a pattern or among parameters.
type RestElement struct {
	Argument Pattern `parser:"'...' (@@:binding | (?! +Binding) @@:access)"`
}
