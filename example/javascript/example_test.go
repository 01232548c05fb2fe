package javascript_test

import (
	"fmt"

	js "github.com/lrtag/lrtag/example/javascript"
)

func ExampleParseScript() {
	script, err := js.ParseScript("a.js", "const half = (a, [b]) => a / b / 2\nhalf(1, [/x/])")
	if err != nil {
		fmt.Println(err)
		return
	}
	for node := range js.Preorder(script) {
		switch node := node.(type) {
		case *js.ArrowFunctionExpression:
			fmt.Printf("parameters: %T, %T\n", node.Params[0], node.Params[1])
		case *js.RegExpLiteral:
			fmt.Println("regular expression:", node.Raw)
		}
	}
	// Output:
	// parameters: *javascript.Identifier, *javascript.ArrayPattern
	// regular expression: /x/
}
