package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	subject = "lrtag"
	// This input measures the cost of starting, not throughput, so means leave it out.
	smallInput = "small"
)

// section is a group of rows that show one figure.
type section struct {
	title   string
	parsers []string
	figure  func(pairing) float64
	format  func(float64) string
	hasMean bool
}

func sections(f *family) []section {
	speed := func(p pairing) float64 { return median(f.speeds[p]) }
	allocs := func(p pairing) float64 { return median(f.allocs[p]) }
	// A speed is printed with two decimals, which is too few for a slow command.
	ratio := func(p pairing) float64 { return median(f.times[p]) / median(f.times[pairing{p.input, subject}]) }
	var others []string
	if i := slices.Index(f.parsers, subject); i >= 0 {
		others = slices.Concat(f.parsers[:i], f.parsers[i+1:])
	}
	return []section{
		{title: "MB/s", parsers: f.parsers, figure: speed, format: rounded, hasMean: true},
		{title: "Allocations", parsers: f.parsers, figure: allocs, format: whole},
		{title: subject + "'s speed ÷", parsers: others, figure: ratio, format: rounded, hasMean: true},
	}
}

// markdown returns the table of f under a heading.
func markdown(f *family) string {
	var table strings.Builder
	writeRow := func(cells ...[]string) {
		fmt.Fprintf(&table, "| %s |\n", strings.Join(slices.Concat(cells...), " | "))
	}
	fmt.Fprintf(&table, "## %s\n\n", f.name)
	mean := "Geometric mean"
	if slices.Contains(f.inputs, smallInput) {
		mean += " without " + smallInput
	}
	writeRow([]string{"Median", "Parser"}, f.inputs, []string{mean})
	writeRow([]string{"---", "---"}, slices.Repeat([]string{"---:"}, len(f.inputs)+1))
	for _, s := range sections(f) {
		title := s.title
		for _, parser := range s.parsers {
			writeRow([]string{title, parser}, s.cells(parser, f.inputs))
			title = ""
		}
	}
	return table.String()
}

// cells returns the figure of parser on each input, then their mean.
func (s section) cells(parser string, inputs []string) []string {
	var cells []string
	var counted []float64
	for _, input := range inputs {
		figure := s.figure(pairing{input, parser})
		cells = append(cells, s.cell(figure))
		if s.hasMean && input != smallInput {
			counted = append(counted, figure)
		}
	}
	return append(cells, s.cell(geometricMean(counted)))
}

func (s section) cell(figure float64) string {
	if math.IsNaN(figure) {
		return ""
	}
	return s.format(figure)
}

// rounded keeps about three digits, since more would be noise.
func rounded(x float64) string {
	switch {
	case x < 10:
		return strconv.FormatFloat(x, 'f', 2, 64)
	case x < 100:
		return strconv.FormatFloat(x, 'f', 1, 64)
	}
	return whole(x)
}

func whole(x float64) string { return strconv.FormatFloat(x, 'f', 0, 64) }
