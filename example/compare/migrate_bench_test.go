package compare

import (
	"slices"
	"testing"
)

// BenchmarkMigrated times both parsers of each migrated grammar on its largest sample.
func BenchmarkMigrated(b *testing.B) {
	for _, g := range migratedGrammars() {
		largest := slices.MaxFunc(g.samples(b), func(x, y migratedSample) int { return len(x.src) - len(y.src) })
		benchmarkParsers(b, []input{literalInput(g.name, largest.src)}, []contender{
			migratedContender("lrtag", g.lrtag),
			migratedContender("participle", g.participle),
		})
	}
}

func migratedContender(name string, parse func(filename, src string) (any, error)) contender {
	return contender{name, func(src string) func() error {
		return parsing(func(src string) (any, error) { return parse("", src) }, src)
	}}
}
