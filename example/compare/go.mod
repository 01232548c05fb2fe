module github.com/lrtag/lrtag/example/compare

go 1.26.8

replace github.com/lrtag/lrtag => ../..

tool golang.org/x/tools/cmd/goyacc

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/goccy/go-json v0.12.0
	github.com/klauspost/compress v1.21.0
	github.com/lrtag/lrtag v0.0.0
	github.com/vektah/gqlparser/v2 v2.5.64
	github.com/yuin/gopher-lua v1.1.2
	golang.org/x/tools v0.53.0
)

require github.com/tdewolff/parse/v2 v2.25.0
