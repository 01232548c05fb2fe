package emit

import (
	"go/constant"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// A field of spelled constants needs the kind of each token that it captures, and not its text.
// So in a grammar with such a field, the stack of tokens holds kinds beside the spans, and a state
// that saves the last token for such a field saves its kind too. One token is looked up in an
// array, and several in a trie.

// spellingTables are the tables of one set of constants. Each is written when a builder first needs it.
type spellingTables struct {
	constants []*tagparse.Constant
	spellings lower.Spellings
	// array and trie are their names, or "".
	array, trie string
}

func isConstant(f *tagparse.Field) bool { return f.Target.Kind == tagparse.IntoConstant }

// readsKind reports whether the item has just passed a token that is captured into a constant.
func (p *plan) readsKind(it lrcore.Item) bool {
	return p.readsToken(it) && isConstant(p.productions[it.Rule].Slots[it.Dot-1].Into)
}

// needsKind reports whether a state must know the kind of the token that was shifted to it.
func (p *plan) needsKind(state int) bool {
	return slices.ContainsFunc(p.States[state].Kernel, p.readsKind)
}

// lastKind returns the field that holds the kind of the last token. A variable of run would cost every state a register.
func (e *emitter) lastKind() jen.Code { return e.storage.chain("lastKind", e.code("lrToken")) }

// passKind is passToken for a token that goes into a constant.
func (r *reduction) passKind(i int, slot lower.Slot) (done bool) {
	r.needsMethod = true
	lexeme := r.code("lrPop(&$)", r.tokenStack())
	if !r.plan.keepsToken[r.plan.slot(lrcore.Item{Rule: r.rule, Dot: i + 1})] {
		r.reads.last = true
		lexeme = r.code("lrLexeme{$, last}", r.lastKind())
	}
	kind := r.code("p.presentKind($)", lexeme)
	if slot.Text.Virtual {
		kind = r.code("p.presentVirtualKind($)", lexeme)
	}
	f := slot.Into
	if r.waits(f) && !r.isAlone(i) {
		r.body.add(r.storage.push(r.kinds(f), kind))
		if slot.NewBatch {
			r.body.add(r.storage.push(r.kinds(f), r.code("lrSpellingStart")))
		}
		return false
	}
	r.body.add(r.storeConstant(r.dst(f.Path), f, r.code("$[$]", r.constantArray(f), kind)))
	return true
}

// kinds returns the stack on which the tokens of f wait.
func (r *reduction) kinds(f *tagparse.Field) jen.Code {
	name := r.shared("kinds", f, func(g *tagparse.Field) bool { return isConstant(g) && r.waits(g) })
	return r.storage.scratch(name, "[]lrToken")
}

func (r *reduction) storeConstant(dst jen.Code, f *tagparse.Field, value jen.Code) jen.Code {
	return r.code("$ = $", dst, r.storage.boxed(value, f.Target.Base, f.Target.Pointer))
}

// storeKinds stores what the tokens that wait for f spell.
func (r *reduction) storeKinds(f *tagparse.Field) {
	var body block
	if f.Target.List == nil {
		body.add(r.storeConstant(r.dst(f.Path), f, r.code("lrSpell($, kinds)", r.constantTrie(f))))
	} else {
		body = r.fillList(f, r.code("lrCountSpellings(kinds)"), r.code("i := range list"), block{
			r.code("var batch []lrToken\nbatch, kinds = lrCutSpelling(kinds)"),
			r.storeConstant(jen.Id("list[i]"), f, r.code("lrSpell($, batch)", r.constantTrie(f))),
		})
	}
	r.body.add(r.code("if kinds := lrDrain(&$); len(kinds) > 0", r.kinds(f)).Block(body...))
}

func (b *builders) tablesOf(f *tagparse.Field) *spellingTables {
	i := slices.IndexFunc(b.spellings, func(t *spellingTables) bool { return slices.Equal(t.constants, f.Constants) })
	if i < 0 {
		i = len(b.spellings)
		b.spellings = append(b.spellings, &spellingTables{constants: f.Constants, spellings: b.Scanner.SpellingsOf(f.Constants)})
	}
	return b.spellings[i]
}

// constantArray returns the array with the constant that each token spells by itself.
func (b *builders) constantArray(f *tagparse.Field) jen.Code {
	t := b.tablesOf(f)
	if t.array == "" {
		t.array = b.storage.names.fresh("lrConstantOfToken", "")
		var entries block
		for token, node := range t.spellings[0].Next {
			if constants := t.spellings[node].Constants; constants != nil {
				entries.add(b.code("$: $", b.token(lrcore.Symbol(token)), b.constant(constants[0])))
			}
		}
		b.methods.add(b.code("var $ = [$]$$", b.own(t.array), num(len(b.tokens)), b.goType(f.Target.Base), listed(entries, 1)))
	}
	return b.own(t.array)
}

// constantTrie returns the trie of the spellings.
func (b *builders) constantTrie(f *tagparse.Field) jen.Code {
	t := b.tablesOf(f)
	if t.trie == "" {
		t.trie = b.storage.names.fresh("lrTrieOfSpellings", "")
		var nodes block
		for i, node := range t.spellings {
			nodes.add(b.code("$: $", num(i), b.trieNode(node)))
		}
		b.methods.add(b.code("var $ = []lrSpelling[$]$", b.own(t.trie), b.goType(f.Target.Base), listed(nodes, 1)))
	}
	return b.own(t.trie)
}

func (b *builders) trieNode(node lower.SpellingNode) jen.Code {
	var fields, children block
	if node.Constants != nil {
		fields.add(b.code("constant: $", b.constant(node.Constants[0])))
	}
	for token, child := range node.Next {
		if child != 0 {
			children.add(b.code("$: $", b.token(lrcore.Symbol(token)), num(child)))
		}
	}
	if children != nil {
		fields.add(b.code("next: []int32$", jen.Values(wrapped(children)...)))
	}
	return jen.Values(fields...)
}

// constant returns the name of a constant at the top level of the file, or its value if the file cannot name it.
func (w *writer) constant(c *tagparse.Constant) jen.Code {
	switch value := c.Object.Val(); {
	case w.canName(c.Object):
		return w.nameOf(c.Object)
	case value.Kind() == constant.String:
		return jen.Lit(constant.StringVal(value))
	default:
		return w.code(value.ExactString())
	}
}
