package migrate

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/overlay"
)

// rulesHook writes the rules of a lexer as JSON, or nothing if it has none. Its names cannot clash with a package's own.
const rulesHook = `
func init() {
	var definition interface{} = %s
	if stateful, ok := definition.(*lrtag_lexer.StatefulDefinition); ok {
		states := map[string][]map[string]interface{}{}
		for state, rules := range stateful.Rules() {
			for _, rule := range rules {
				push, _ := rule.Action.(lrtag_lexer.ActionPush)
				_, pops := rule.Action.(lrtag_lexer.ActionPop)
				states[state] = append(states[state], map[string]interface{}{
					"Name": rule.Name, "Pattern": rule.Pattern, "Push": push.State, "Pops": pops, "Returns": rule == lrtag_lexer.ReturnRule,
				})
			}
		}
		content, _ := lrtag_json.Marshal(states)
		lrtag_os.WriteFile(lrtag_os.Getenv("LRTAG_RULES"), content, 0600)
	}
	lrtag_os.Exit(0)
}
`

// evaluateLexer builds the package, runs its initialisation, and asks the lexer for its rules.
// The error goes on from "this is computed at run time, and".
func (r *reader) evaluateLexer(x value) ([]state, error) {
	e := r.values.portable(x)
	if e == nil {
		return nil, errors.New("depends on local variables; make the lexer a variable of the package")
	}
	file := newSourceFile(r)
	source := fmt.Sprintf(rulesHook, file.quote(e))
	file.imports["lrtag_lexer"] = lexerPath
	file.imports["lrtag_json"] = "encoding/json"
	file.imports["lrtag_os"] = "os"
	if r.evaluated[source] == nil {
		rules, err := r.runHook(file.content(source))
		if err != nil {
			return nil, err
		}
		r.evaluated[source] = rules
	}
	states := []state{{name: "Root"}}
	for _, name := range slices.Sorted(maps.Keys(r.evaluated[source])) {
		rules := slices.Clone(r.evaluated[source][name])
		for i := range rules {
			rules[i].pos = r.position(x)
		}
		if name == "Root" {
			states[0].rules = rules
		} else {
			states = append(states, state{name, rules})
		}
	}
	return states, nil
}

func (r *reader) runHook(hook []byte) (rules map[string][]rule, err error) {
	temp, err := os.MkdirTemp("", "lrtag-migrate")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temp)
	dir := filepath.Dir(r.position(r.files[0]).Filename)
	program, err := overlay.Package{Dir: dir, BuildTags: r.buildTags, Files: map[string][]byte{filepath.Join(dir, overlay.HookName): hook}}.Build(temp)
	if err != nil {
		return nil, err
	}
	output := filepath.Join(temp, "rules.json")
	run := exec.Command(program)
	run.Dir = dir
	run.Env = append(os.Environ(), "LRTAG_RULES="+output)
	if out, err := run.CombinedOutput(); err != nil {
		firstLine, _, _ := strings.Cut(string(out), "\n")
		return nil, fmt.Errorf("the package fails when it is run: %w: %s", err, firstLine)
	}
	content, err := os.ReadFile(output)
	if err != nil {
		return nil, errors.New("has no rules to read; declare its classes with //lrtag:token, and name a hand-written scanner with //lrtag:lexer")
	}
	err = json.Unmarshal(content, &rules)
	return rules, err
}
