package javascript

// Pattern is what a value is bound or assigned to, and also what only stands inside one, such as a [RestElement].
type Pattern interface{ patternNode() }

// A declaration binds names, and an assignment can also set members.
//
//lrtag:union destructuring *ArrayPattern *ObjectPattern
//lrtag:union binding *Identifier destructuring
//lrtag:union target reference destructuring
//lrtag:union targetElement target *AssignmentPattern
//lrtag:union parameter binding *AssignmentPattern
type (
	destructuring Pattern
	binding       Pattern
	target        Pattern
	targetElement Pattern
	parameter     Pattern
)

// ArrayPattern is [a, b = c, ...d].
type ArrayPattern struct {
	Elements []Pattern `parser:"'[' (@@:targetElement:-ForHead ',' | @@:Elision)* (@@:targetElement:-ForHead | @@:RestElement)? ']'"`
}

// ObjectPattern is {a: b, c, d = e, ...f}.
type ObjectPattern struct {
	Properties []PatternMember `parser:"'{' (@@:-ForHead ',')* (@@:-ForHead | @@:RestElement)? '}'"`
}

// PatternMember is what an object pattern holds. The last may also be a [RestElement].
//
//lrtag:union PatternMember *AssignmentProperty *ShorthandProperty *ShorthandAssignment
type PatternMember any

// AssignmentProperty is a: b in a pattern.
type AssignmentProperty struct {
	PropertyKey
	Value Pattern `parser:"':' @@:targetElement"`
}

// ShorthandAssignment is the a = b of {a = b}.
type ShorthandAssignment struct {
	Key     *Identifier `parser:"@@ '='"`
	Default Expr        `parser:"@@:assignment"`
}

// AssignmentPattern is a pattern with a default.
type AssignmentPattern struct {
	Left  Pattern `parser:"@@:target '='"`
	Right Expr    `parser:"@@:assignment"`
}

// RestElement is ...a in a pattern or among parameters.
type RestElement struct {
	Argument Pattern `parser:"'...' @@:target"`
}
