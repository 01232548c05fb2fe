package emit

import (
	"fmt"
	"go/types"
	"testing"

	"github.com/lrtag/lrtag/tagparse"
)

func TestInvalidGoIsQuotedByItsLine(t *testing.T) {
	w := newWriter(&tagparse.Spec{Package: types.NewPackage("p", "p")})
	w.declare(w.code("var before int"), w.code("var 1st int"), w.code("var after int"))
	defer func() {
		const want = `the generated file is not valid Go: expected 'IDENT', found 1 in "var 1st int"`
		if got := fmt.Sprint(recover()); got != want {
			t.Errorf("got %s", got)
		}
	}()
	w.render()
}
