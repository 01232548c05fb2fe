package javascript_test

import (
	"regexp"
	"testing"
)

// mostAccepted is how many of the suite's invalid files may have a tree.
const mostAccepted = 100

// listedKinds matches acorn's message, a bar and the source, for each kind of fault that the package comment lists.
var listedKinds = []string{
	`^'return' outside of function`,
	`^Multiple default clauses`,
	`^(Invalid number|Octal literal in strict mode)`,
	`^Assigning to rvalue.*(use strict|\(.*\) *(=|in|of)|[:[.] ?\()`,
	`^(Bad escape sequence in untagged template|Invalid regular expression)`,
	`^Identifier directly after number`,
	`^(?i)[gs]etter`,
	`^for-in loop variable declaration may not have an initializer|\|for \(var \w+, \w+ in`,
	`^Invalid use of 'super'`,
	`^Cannot use keyword 'await' outside an async function`,
	`(?s)^Unexpected token.*(<!--|-->)`,
}

func TestInvalidFiles(t *testing.T) {
	t.Parallel()
	a := startAcorn(t)
	accepted := 0
	for _, path := range suite(t, "fail") {
		source := read(t, path)
		fault := a.parse(source, isModule(path)).Error
		if _, err := parse(path, source, isModule(path)); err != nil || fault == "" {
			continue
		}
		accepted++
		if !isListed(fault + "|" + source) {
			t.Errorf("%s is accepted, but acorn says: %s", path, fault)
		}
	}
	t.Logf("%d invalid files are accepted", accepted)
	if accepted > mostAccepted {
		t.Errorf("that is more than %d", mostAccepted)
	}
}

func isListed(fault string) bool {
	for _, kind := range listedKinds {
		if regexp.MustCompile(kind).MatchString(fault) {
			return true
		}
	}
	return false
}
