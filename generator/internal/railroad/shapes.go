package railroad

import (
	"fmt"
	"slices"
)

const (
	radius    = 8
	gap       = 10
	boxHeight = 24
	// maxBranches is the most leaves that a choice stacks. More are set in rows.
	maxBranches = 8
)

// Quarter turns, named by the direction of travel before and after.
const (
	eastSouth = "q8 0 8 8"
	southEast = "q0 8 8 8"
	eastNorth = "q8 0 8 -8"
	northEast = "q0 -8 8 -8"
	southWest = "q0 8 -8 8"
	westSouth = "q-8 0 -8 8"
	westNorth = "q-8 0 -8 -8"
)

// shape is a measured node. The track enters at (x, y) and leaves at (x+width, y).
type shape struct {
	width, up, down int
	draw            func(x, y int)
}

func (c *canvas) shape(n Node, limit int) shape {
	switch n.Kind {
	case Leaf:
		return c.leaf(n)
	case Optional:
		return c.optional(c.shape(n.Children[0], limit-4*radius))
	case Loop:
		return c.loop(c.shape(n.Children[0], limit-2*radius), c.shape(n.Children[1], limit-2*radius-2*gap))
	case Frame:
		return c.frame(n.Text, c.shape(n.Children[0], limit-2*gap), true)
	case Choice:
		if len(n.Children) > maxBranches && !slices.ContainsFunc(n.Children, func(child Node) bool { return child.Kind != Leaf }) {
			return c.frame("one of", grid(c.shapes(n.Children, limit), limit-2*gap), false)
		}
		return c.choice(c.shapes(n.Children, limit-4*radius))
	}
	parts := c.shapes(n.Children, limit-5*radius)
	if whole := c.row(parts); whole.width <= limit || len(parts) == 1 {
		return whole
	}
	var rows []shape
	for _, row := range breakRows(parts, limit-5*radius) {
		rows = append(rows, c.row(row))
	}
	return c.stack(rows)
}

func (c *canvas) shapes(nodes []Node, limit int) (shapes []shape) {
	for _, n := range nodes {
		shapes = append(shapes, c.shape(n, limit))
	}
	return shapes
}

func (c *canvas) leaf(n Node) shape {
	width, corner := textWidth(n.Text)+18, 3
	if n.Round {
		corner = boxHeight / 2
	}
	return shape{width, boxHeight / 2, boxHeight / 2, func(x, y int) {
		c.boxes = append(c.boxes, Box{x, y - boxHeight/2, width, boxHeight, corner, x + width/2, y + 4, n.Text, n.Style, n.Link})
	}}
}

func breakRows(parts []shape, limit int) (rows [][]shape) {
	width := 0
	for _, p := range parts {
		if width += gap + p.width; rows == nil || width > limit {
			rows, width = append(rows, nil), p.width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], p)
	}
	return rows
}

func (c *canvas) row(parts []shape) shape {
	s := shape{width: gap * max(len(parts)-1, 0)}
	for _, p := range parts {
		s.width, s.up, s.down = s.width+p.width, max(s.up, p.up), max(s.down, p.down)
	}
	s.draw = func(x, y int) {
		for i, p := range parts {
			if i > 0 {
				c.line(x-gap, x, y)
			}
			p.draw(x, y)
			x += p.width + gap
		}
	}
	return s
}

func widest(shapes []shape) (width int) {
	for _, s := range shapes {
		width = max(width, s.width)
	}
	return width
}

// below returns how far under the first shape's track each one's lies, and the depth of them all.
func below(shapes []shape, space int) (drops []int, down int) {
	drops = make([]int, len(shapes))
	for i, s := range shapes {
		if i > 0 {
			drops[i] = max(down+space+s.up, drops[i-1]+2*radius)
		}
		down = drops[i] + s.down
	}
	return drops, down
}

// stack runs through its rows like lines of text, and climbs back to the level of the first.
func (c *canvas) stack(rows []shape) shape {
	if len(rows) == 1 {
		return rows[0]
	}
	inner := widest(rows)
	drops, down := below(rows, 2*gap)
	return shape{inner + 5*radius, rows[0].up, down + gap, func(x, y int) {
		left := x + radius
		c.line(x, left, y)
		for i, row := range rows {
			row.draw(left, y+drops[i])
			fmt.Fprintf(&c.track, "M%d %d", left+row.width, y+drops[i])
			if i == len(rows)-1 {
				fmt.Fprintf(&c.track, "H%d%sV%d%s", left+inner+2*radius, eastNorth, y+radius, northEast)
			} else {
				back := y + drops[i] + row.down + gap
				fmt.Fprintf(&c.track, "%sV%d%sH%d%sV%d%s", eastSouth, back-radius, southWest, left, westSouth, y+drops[i+1]-radius, southEast)
			}
		}
	}}
}

func (c *canvas) choice(branches []shape) shape {
	inner := widest(branches)
	drops, down := below(branches, radius)
	return shape{inner + 4*radius, branches[0].up, down, func(x, y int) {
		left := x + 2*radius
		for i, b := range branches {
			if b.draw(left, y+drops[i]); i == 0 {
				c.line(x, left, y)
				c.line(left+b.width, left+inner+2*radius, y)
				continue
			}
			fmt.Fprintf(&c.track, "M%d %d%sV%d%s", x, y, eastSouth, y+drops[i]-radius, southEast)
			fmt.Fprintf(&c.track, "m%d 0H%d%sV%d%s", b.width, left+inner, eastNorth, y+radius, northEast)
		}
	}}
}

func (c *canvas) optional(s shape) shape {
	up := max(s.up+radius, 2*radius)
	return shape{s.width + 4*radius, up, s.down, func(x, y int) {
		left := x + 2*radius
		c.line(x, left, y)
		s.draw(left, y)
		c.line(left+s.width, left+s.width+2*radius, y)
		fmt.Fprintf(&c.track, "M%d %d%sV%d%sh%d%sV%d%s", x, y, eastNorth, y-up+radius, northEast, s.width, eastSouth, y-radius, southEast)
	}}
}

func (c *canvas) loop(body, back shape) shape {
	both := []shape{body, back}
	inner := max(body.width, back.width+2*gap) // With room for the arrow.
	drops, down := below(both, radius)
	return shape{inner + 2*radius, body.up, max(down, drops[1]+4), func(x, y int) {
		left, right, low := x+radius, x+radius+inner, y+drops[1]
		bodyX, backX := left+(inner-body.width)/2, left+(inner-back.width)/2
		c.line(x, bodyX, y)
		body.draw(bodyX, y)
		c.line(bodyX+body.width, right+radius, y)
		fmt.Fprintf(&c.track, "M%d %d%sV%d%sH%d", right, y, eastSouth, low-radius, southWest, backX+back.width)
		back.draw(backX, low)
		fmt.Fprintf(&c.track, "M%d %dH%d%sV%d%s", backX, low, left, westNorth, y+radius, northEast)
		fmt.Fprintf(&c.track, "M%d %dl-5 4l5 4", right-1, low-4)
	}}
}

// grid sets leaves in rows, with no track between them.
func grid(leaves []shape, limit int) shape {
	const pitch = boxHeight + 6
	rows := breakRows(leaves, limit)
	s := shape{up: boxHeight / 2, down: len(rows)*pitch - pitch + boxHeight/2}
	for _, row := range rows {
		width := -gap
		for _, leaf := range row {
			width += gap + leaf.width
		}
		s.width = max(s.width, width)
	}
	s.draw = func(left, y int) {
		for i, row := range rows {
			x := left
			for _, leaf := range row {
				leaf.draw(x, y+i*pitch)
				x += leaf.width + gap
			}
		}
	}
	return s
}

// frame surrounds s. The track stops at the frame unless it goes through.
func (c *canvas) frame(caption string, s shape, through bool) shape {
	width, up, down := max(s.width, textWidth(caption))+2*gap, s.up+22, s.down+radius
	return shape{width, up, down, func(x, y int) {
		c.frames = append(c.frames, Box{X: x, Y: y - up, Width: width, Height: up + down, Radius: 6, TextX: x + gap, TextY: y - up + 15, Text: caption})
		if s.draw(x+gap, y); through {
			c.line(x, x+gap, y)
			c.line(x+gap+s.width, x+width, y)
		}
	}}
}
