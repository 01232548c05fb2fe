// Package jsonhand parses JSON by recursive descent, written by hand for speed.
package jsonhand

import (
	"strings"

	"github.com/lrtag/lrtag/example/compare/internal/jsonscan"
	"github.com/lrtag/lrtag/example/json"
)

// The same as lrtag's default, and far from exhausting a goroutine's stack.
const maxDepth = 100_000

// Parser keeps its scratch stacks between parses, but never the memory of a tree.
// The zero Parser is ready. One goroutine at a time.
type Parser struct {
	src   string
	depth int
	err   error

	// The items of unfinished lists wait here until their number is known.
	memberStack  []json.Member
	elementStack []json.Value

	objects  slab[json.Object]
	arrays   slab[json.Array]
	strings  slab[json.String]
	numbers  slab[json.Number]
	bools    slab[json.Bool]
	members  slab[json.Member]
	elements slab[json.Value]
}

// Parse returns the tree of src.
func (p *Parser) Parse(src string) (json.Value, error) {
	defer p.release()
	p.src = src
	value, i := p.value(jsonscan.Space(src, 0))
	if value == nil {
		return nil, p.err
	}
	if i = jsonscan.Space(src, i); i < len(src) {
		return nil, &jsonscan.Error{Offset: i, Reason: "expected the end of input"}
	}
	return value, nil
}

// release drops every reference to the input and its tree.
func (p *Parser) release() {
	clear(p.memberStack[:cap(p.memberStack)])
	clear(p.elementStack[:cap(p.elementStack)])
	*p = Parser{memberStack: p.memberStack[:0], elementStack: p.elementStack[:0]}
}

// value parses the value at i and returns the offset after it, or nil with p.err set.
// Passing the offset along, as object and array do too, keeps it in a register.
func (p *Parser) value(i int) (json.Value, int) {
	src := p.src
	switch jsonscan.Peek(src, i) {
	case '{':
		return p.object(i)
	case '[':
		return p.array(i)
	case '"':
		end, ok := jsonscan.String(src, i)
		if !ok {
			return p.fail(end, "invalid string")
		}
		node := p.strings.next()
		node.Text = json.Quoted(src[i:end])
		return node, end
	case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		number, end, ok := jsonscan.Number(src, i)
		if !ok {
			return p.fail(end, "invalid number")
		}
		node := p.numbers.next()
		node.Value = number
		return node, end
	case 't':
		if strings.HasPrefix(src[i:], "true") {
			node := p.bools.next()
			node.Value = true
			return node, i + len("true")
		}
	case 'f':
		if strings.HasPrefix(src[i:], "false") {
			return p.bools.next(), i + len("false")
		}
	case 'n':
		if strings.HasPrefix(src[i:], "null") {
			return &json.Null{}, i + len("null")
		}
	}
	return p.fail(i, "expected a value")
}

func (p *Parser) object(i int) (json.Value, int) {
	if p.depth == maxDepth {
		return p.fail(i, "nested too deeply")
	}
	src := p.src
	node := p.objects.next()
	if i = jsonscan.Space(src, i+1); jsonscan.Peek(src, i) == '}' {
		return node, i + 1
	}
	p.depth++
	base := len(p.memberStack)
	for {
		if jsonscan.Peek(src, i) != '"' {
			return p.fail(i, "expected a name")
		}
		end, ok := jsonscan.String(src, i)
		if !ok {
			return p.fail(end, "invalid string")
		}
		name := json.Quoted(src[i:end])
		if i = jsonscan.Space(src, end); jsonscan.Peek(src, i) != ':' {
			return p.fail(i, `expected ":"`)
		}
		value, end := p.value(jsonscan.Space(src, i+1))
		if value == nil {
			return nil, end
		}
		p.memberStack = append(p.memberStack, json.Member{Name: name, Value: value})

		switch i = jsonscan.Space(src, end); jsonscan.Peek(src, i) {
		case ',':
			i = jsonscan.Space(src, i+1)
		case '}':
			node.Members = p.members.clone(p.memberStack[base:])
			p.memberStack = p.memberStack[:base]
			p.depth--
			return node, i + 1
		default:
			return p.fail(i, `expected "," or "}"`)
		}
	}
}

func (p *Parser) array(i int) (json.Value, int) {
	if p.depth == maxDepth {
		return p.fail(i, "nested too deeply")
	}
	src := p.src
	node := p.arrays.next()
	if i = jsonscan.Space(src, i+1); jsonscan.Peek(src, i) == ']' {
		return node, i + 1
	}
	p.depth++
	base := len(p.elementStack)
	for {
		value, end := p.value(i)
		if value == nil {
			return nil, end
		}
		p.elementStack = append(p.elementStack, value)

		switch i = jsonscan.Space(src, end); jsonscan.Peek(src, i) {
		case ',':
			i = jsonscan.Space(src, i+1)
		case ']':
			node.Elements = p.elements.clone(p.elementStack[base:])
			p.elementStack = p.elementStack[:base]
			p.depth--
			return node, i + 1
		default:
			return p.fail(i, `expected "," or "]"`)
		}
	}
}

func (p *Parser) fail(i int, reason string) (json.Value, int) {
	p.err = &jsonscan.Error{Offset: i, Reason: reason}
	return nil, i
}
