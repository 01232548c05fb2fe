package compare

import (
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/lua"
	"github.com/yuin/gopher-lua/parse"
)

// luaInputs has three of the larger scripts, and all that both parsers accept joined as one.
func luaInputs() (inputs []input) {
	for _, name := range []string{"api.lua", "closure.lua", "pm.lua"} {
		inputs = append(inputs, input{name, func(tb testing.TB) string {
			for _, script := range luaScripts(tb) {
				if script.name == "_lua5.1-tests/"+name {
					return script.src
				}
			}
			tb.Fatalf("no script %s", name)
			return ""
		}})
	}
	return append(inputs, input{"all-scripts", luaJoinedScripts})
}

func luaJoinedScripts(tb testing.TB) string {
	var joined strings.Builder
	for _, script := range luaScripts(tb) {
		block := "do\n" + script.src + "\nend\n" // A script may end in a return.
		if parsing(luaByLrtag, block)() == nil && luaByGopher(block)() == nil {
			joined.WriteString(block)
		}
	}
	if joined.Len() == 0 {
		tb.Fatal("no script is accepted by both parsers")
	}
	return joined.String()
}

func luaByLrtag(src string) (*lua.Chunk, error) { return lua.ParseChunk("", src) }

// luaByGopher also decodes the escapes in strings, which package lua checks and decodes on demand.
func luaByGopher(src string) func() error {
	return func() error {
		_, err := parse.Parse(strings.NewReader(src), "")
		return err
	}
}

func BenchmarkLua(b *testing.B) {
	benchmarkParsers(b, luaInputs(), []contender{
		{"lrtag", func(src string) func() error { return parsing(luaByLrtag, src) }},
		{"lrtag-reset", func(src string) func() error {
			var p lua.Parser
			return parsing(func(src string) (*lua.Chunk, error) {
				p.Reset()
				return p.ParseChunk("", src)
			}, src)
		}},
		{"gopher-lua", luaByGopher},
	})
}

func TestLuaAllocations(t *testing.T) {
	for _, in := range luaInputs() {
		src := in.load(t)
		if ours, theirs := warmAllocations(t, parsing(luaByLrtag, src)), warmAllocations(t, luaByGopher(src)); 5*ours > theirs {
			t.Errorf("%s: %d allocations, more than a fifth of gopher-lua's %d", in.name, ours, theirs)
		}
	}
}
