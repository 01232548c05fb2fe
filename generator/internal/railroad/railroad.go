// Package railroad lays out syntax diagrams. It returns geometry and no markup, so
// that escaping the labels is left to one template.
package railroad

import (
	"fmt"
	"strings"
	"unicode"
)

// Kind is the form of a node.
type Kind uint8

// The forms. A Sequence of nothing is a plain track.
const (
	Sequence Kind = iota
	Choice
	Optional // Children[0], or a way around it.
	Loop     // Children[0] once or more, with Children[1] on the way back.
	Frame    // Children[0] in a frame, with Text as its caption.
	Leaf
)

// Node is a part of a diagram.
type Node struct {
	Kind     Kind
	Children []Node
	// Text, Style and Link are passed on to the Box.
	Text, Style, Link string
	// Round gives a leaf round ends, as tokens have by custom.
	Round bool
}

// Diagram is a finished layout, in pixels, for a fixed-width font of 13 pixels.
type Diagram struct {
	Width, Height int
	// Track is the data of an SVG path.
	Track         string
	Boxes, Frames []Box
}

// Box is a rectangle with a label. TextX is the middle of a leaf's label and the start of a frame's.
type Box struct {
	X, Y, Width, Height, Radius int
	TextX, TextY                int
	Text, Style, Link           string
}

// Layout draws a node, and breaks sequences so as to stay within width where it can.
func Layout(n Node, width int) Diagram {
	const margin, stub = 4, 14
	c := &canvas{}
	s := c.shape(n, width-2*(margin+stub))
	up, down := max(s.up, radius), max(s.down, radius)
	x, y := margin+stub, margin+up
	fmt.Fprintf(&c.track, "M%d %dv12m0 -6h%d", margin, y-6, stub)
	s.draw(x, y)
	fmt.Fprintf(&c.track, "M%d %dh%dm0 -6v12", x+s.width, y, stub)
	return Diagram{Width: s.width + 2*x, Height: y + down + margin, Track: c.track.String(), Boxes: c.boxes, Frames: c.frames}
}

type canvas struct {
	track         strings.Builder
	boxes, frames []Box
}

// line draws a level track between two points.
func (c *canvas) line(from, to, y int) {
	if from != to {
		fmt.Fprintf(&c.track, "M%d %dH%d", from, y, to)
	}
}

// textWidth allows two cells for the scripts that take them.
func textWidth(text string) int {
	cells := 0
	for _, r := range text {
		if cells++; r >= 0x1100 && (r >= 0xFF00 || unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana, unicode.So)) {
			cells++
		}
	}
	return cells * 79 / 10
}
