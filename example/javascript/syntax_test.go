package javascript_test

import (
	"strings"
	"testing"
)

// The suite stops at ECMAScript 2017. These have later syntax, and the places where tokens depend on the parser.
// Each is tried as a script and as a module, and acorn says what is right. ¶ is a line end.
const validSources = `
a ** b ** -c; (-a) ** b; a **= b
a?.b?.[c]?.(d).e; (a?.b).c; a?.5:1
a ?? b ?? c; (a || b) ?? c; a &&= b ||= c ??= d
x = {...a, b}; ({...a} = b); let {c, ...d} = e
1_000n + 0xf_fn + .5e1_0 + 0o7 + 09.5
try {} catch {} finally {}
async function* f() { for await (x of y) yield* await z }
async (a, ...b) => await a; async a => a; async(a); async ¶ function f() {}
x = async function () { await a }; x = {async, async: 1, async() {}, async *get() {}, get get() {}}
class A { a; b = 1 ¶ static c; #d; static #e() {} static {} static; get; set ¶ f(x) {} static async *[g]() {} }
class A { a ¶ *b() {} }
class A { async ¶ a() {} static ¶ b() {} #c; d() { return #c in this && this?.#c } }
import a, * as b from "c" with {type: "json"}; import {"d e" as f, default as g,} from "h"
export * as a from "b"; export {c as "d e", if} from "f"; export default async function () {}
export default class {} ¶ /a/.test(b)
await import("a", {b}); import.meta.url; for await (a of b);
/[a&&b]/v; /(?<a>.)\k<a>/dsu; /(?i:a)/; /=/; a /= 2; a / b / c
if (a) /b/.test(c); x = (a) / b / c; {} /a/g; x = {} / a / g; a++ / b / c
function f() {} /a/; x = function () {} / a / g
function* f() { yield /a/g; yield ¶ /a/g; yield * a }
yield / a / g; yield * a; await / a / g; await (a)
a ¶ ++ ¶ b; a ¶ (b) ¶ [c]; function f() { return ¶ a }
do a; while (b) c; do ; while (a) ¶ ;
let ¶ a; let.b; for (let in a); for (let of of a);
if (a) let ¶ b
a: for (;;) { break ¶ a; continue a }
for (var a = ("b" in c), d = [e in f];;); for (a in b || c); for ([a, b] of c);
(a, [b, {c = 1}], ...d) => ({e}); (a, [b, {c: d}]); [a, {b = 1}] = c
a => {} ¶ (b) => {} ¶ ++c
a ? (b) => c : (d) => e; a ? (b) : c => d
new new a()(); new a.b; new (a())(); new a().b(); function f() { new.target }
#!/usr/bin/env node ¶ a
`

// These are invalid either way.
const invalidSources = `
a ¶ => b
(a + b) => c
-a ** b
({a = 1})
a b
for (a ¶ b ¶ c);
if (a) ¶ else b
throw ¶ a
async ¶ a => b; c d
a => {} ()
class A { a b }
1_
`

func lines(text string) []string {
	sources := strings.Split(strings.TrimSpace(text), "\n")
	for i, source := range sources {
		sources[i] = strings.ReplaceAll(source, "¶", "\n")
	}
	return sources
}

func TestValidSources(t *testing.T) {
	t.Parallel()
	a := startAcorn(t)
	templates := "`a${`b${ {c}.c }`}d${e}}` / f; g`\\u`"
	for _, source := range append(lines(validSources), templates) {
		isScript := a.compare(source, source, false)
		isModule := a.compare(source, source, true)
		if !isScript && !isModule {
			t.Errorf("acorn rejects %q: %s", source, a.parse(source, false).Error)
		}
	}
}

func TestInvalidSources(t *testing.T) {
	for _, source := range lines(invalidSources) {
		for _, isModule := range []bool{false, true} {
			if _, err := parse("", source, isModule); err == nil {
				t.Errorf("%q is accepted", source)
			}
		}
	}
}
