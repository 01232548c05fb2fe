package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestTables(t *testing.T) {
	// On input a, the ratio of medians is 2, but the median of ratios would be 3.
	const output = `goos: linux
BenchmarkA/input=a/parser=lrtag      1  280 ns/op  900 MB/s  1 allocs/op
BenchmarkA/input=a/parser=peer       1  2520 ns/op  100 MB/s  70 allocs/op
BenchmarkA/input=a/parser=partial    1  5040 ns/op  50 MB/s  5 allocs/op
BenchmarkA/input=b/parser=lrtag      1  360 ns/op  700 MB/s  2 allocs/op
BenchmarkA/input=b/parser=peer       1  10080 ns/op  25 MB/s  80 allocs/op
BenchmarkA/input=small/parser=lrtag  1  252000 ns/op  1 MB/s  0 allocs/op
BenchmarkA/input=small/parser=peer   1  63000 ns/op  4 MB/s  6 allocs/op
BenchmarkB/input=small/parser=peer   1  84000 ns/op  3 MB/s  9 allocs/op
BenchmarkOther                       1  1 ns/op
PASS
BenchmarkA/input=a/parser=lrtag      1  2520 ns/op  100 MB/s  9 allocs/op
BenchmarkA/input=a/parser=peer       1  630 ns/op  400 MB/s  70 allocs/op
BenchmarkA/input=b/parser=lrtag      1  280 ns/op  900 MB/s  4 allocs/op
BenchmarkA/input=a/parser=lrtag      1  1260 ns/op  200 MB/s  1 allocs/op
BenchmarkA/input=a/parser=peer       1  3780 ns/op  66.67 MB/s  70 allocs/op
`
	const want = `## A

| Median | Parser | a | b | small | Geometric mean without small |
| --- | --- | ---: | ---: | ---: | ---: |
| MB/s | lrtag | 200 | 800 | 1.00 | 400 |
|  | peer | 100 | 25.0 | 4.00 | 50.0 |
|  | partial | 50.0 |  |  |  |
| Allocations | lrtag | 1 | 3 | 0 |  |
|  | peer | 70 | 80 | 6 |  |
|  | partial | 5 |  |  |  |
| lrtag's speed ÷ | peer | 2.00 | 31.5 | 0.25 | 7.94 |
|  | partial | 4.00 |  |  |  |
## B

| Median | Parser | small | Geometric mean without small |
| --- | --- | ---: | ---: |
| MB/s | peer | 3.00 |  |
| Allocations | peer | 9 |  |
`
	var got strings.Builder
	for _, f := range readFamilies(output) {
		got.WriteString(markdown(f))
	}
	if got.String() != want {
		t.Errorf("got:\n%s\nwant:\n%s", &got, want)
	}
}

func TestChart(t *testing.T) {
	var chart strings.Builder
	err := writeChart(&chart, readFamilies(`BenchmarkA/input=a/parser=<b> 1 1 ns/op 100 MB/s
BenchmarkA/input=a/parser=lrtag 1 1 ns/op 200 MB/s
`))
	if want := `(?s)>lrtag<.*width="430".*>200<.*>&lt;b&gt;<.*width="215".*>100<`; err != nil || !regexp.MustCompile(want).MatchString(chart.String()) {
		t.Errorf("got %v and:\n%s", err, &chart)
	}
}
