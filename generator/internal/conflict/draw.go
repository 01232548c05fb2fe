package conflict

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// node is a line of a drawn tree, for the tokens from one index up to another.
type node struct {
	// role is its place in its parent, such as "Left: ".
	role, label string
	from, to    int
	isToken     bool
	children    []*node
	// slot is the part of a tag that takes it. A root has none, nor has any node of a yacc file.
	slot lower.Slot
}

func (n *node) equals(other *node) bool {
	return n.label == other.label && n.from == other.from && n.to == other.to && slices.EqualFunc(n.children, other.children, (*node).equalsInRole)
}

func (n *node) equalsInRole(other *node) bool { return n.role == other.role && n.equals(other) }

func (n *node) holds(part *node) bool {
	return n.equals(part) || slices.ContainsFunc(n.children, func(child *node) bool { return child.holds(part) })
}

// drawing sets two trees side by side, from the lowest node at which they differ.
func (e *explainer) drawing(trees [2]*explain.Tree, sentence spell.Sentence) []string {
	left, right := e.node(trees[0], sentence, false), e.node(trees[1], sentence, false)
	if left.equals(right) {
		left, right = e.node(trees[0], sentence, true), e.node(trees[1], sentence, true)
	}
	for i := onlyDifference(left, right); i >= 0; i = onlyDifference(left, right) {
		left, right = left.children[i], right.children[i]
	}
	columns := [2][]string{left.lines(right, sentence, "", ""), right.lines(left, sentence, "", "")}
	width := 0
	for _, line := range columns[0] {
		width = max(width, utf8.RuneCountInString(line))
	}
	var lines []string
	for i := range max(len(columns[0]), len(columns[1])) {
		var cells [2]string
		for j, column := range columns {
			if i < len(column) {
				cells[j] = column[i]
			}
		}
		lines = append(lines, strings.TrimRight("    "+cells[0]+strings.Repeat(" ", width+4-utf8.RuneCountInString(cells[0]))+cells[1], " "))
	}
	return lines
}

// onlyDifference returns the index of the child inside which alone two nodes differ, or -1.
func onlyDifference(a, b *node) int {
	if a.label != b.label || len(a.children) != len(b.children) {
		return -1
	}
	found := -1
	for i, child := range a.children {
		if child.equalsInRole(b.children[i]) {
			continue
		}
		if found >= 0 || child.isToken || child.role != b.children[i].role {
			return -1
		}
		found = i
	}
	return found
}

// lines draws n. A part that the other tree has too is only named, with its text.
func (n *node) lines(other *node, sentence spell.Sentence, first, rest string) []string {
	line := first + n.role + n.label
	switch {
	case n.isToken:
		return []string{line}
	case n.from == n.to && (len(n.children) == 0 || other.holds(n)):
		return []string{line + " (empty)"}
	case first != "" && other.holds(n):
		return []string{line + " " + quote(sentence.Text(n.from, n.to))}
	}
	lines := []string{line}
	for i, child := range n.children {
		branch, trunk := "├─ ", "│  "
		if i == len(n.children)-1 {
			branch, trunk = "└─ ", "   "
		}
		lines = append(lines, child.lines(other, sentence, rest+branch, rest+trunk)...)
	}
	return lines
}
