package main

import (
	"cmp"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"
)

// bar is one row of the chart: a parser's mean speed, or the heading of a family.
type bar struct {
	Heading, Parser, Figure string
	Y, Width, FigureX       int
	IsOurs                  bool
}

const rowHeight, barStart, longestBar = 22, 130, 430

const chartSource = `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="{{.Height}}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>
{{- range .Bars}}
<g transform="translate(0 {{.Y}})">
{{- if .Heading}}<text x="10" y="16" font-weight="bold">{{.Heading}}</text>
{{- else}}<text x="{{$.Start}}" dx="-8" y="13" text-anchor="end">{{.Parser}}</text>
<rect x="{{$.Start}}" width="{{.Width}}" height="17" fill="{{if .IsOurs}}#0b6bcb{{else}}#9aa4af{{end}}"/>
<text x="{{.FigureX}}" y="13">{{.Figure}}</text>
{{- end}}</g>
{{- end}}
</svg>
`

// writeChart draws the mean speed of each parser. Each family has its own scale.
func writeChart(w io.Writer, families []*family) error {
	var bars []bar
	y := 0
	for _, f := range families {
		parsers := slices.DeleteFunc(slices.Clone(f.parsers), func(p string) bool { return math.IsNaN(f.meanSpeed(p)) })
		slices.SortStableFunc(parsers, func(a, b string) int { return cmp.Compare(f.meanSpeed(b), f.meanSpeed(a)) })
		bars, y = append(bars, bar{Heading: f.name + ", MB/s", Y: y + 6}), y+rowHeight+10
		for _, parser := range parsers {
			width := max(1, int(math.Round(longestBar*f.meanSpeed(parser)/f.meanSpeed(parsers[0]))))
			bars = append(bars, bar{
				Parser: parser, Figure: rounded(f.meanSpeed(parser)), IsOurs: strings.HasPrefix(parser, subject),
				Y: y, Width: width, FigureX: barStart + width + 6,
			})
			y += rowHeight
		}
	}
	return template.Must(template.New("").Parse(chartSource)).Execute(w, struct {
		Bars          []bar
		Start, Height int
	}{bars, barStart, y + 8})
}

func (f *family) meanSpeed(parser string) float64 {
	var speeds []float64
	for _, input := range f.inputs {
		if input != smallInput {
			speeds = append(speeds, median(f.speeds[pairing{input, parser}]))
		}
	}
	return geometricMean(speeds)
}
