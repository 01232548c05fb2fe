// Measure runs this module's benchmarks and prints a Markdown table for each family.
//
// Usage:
//
//	go run ./cmd/measure [-bench regexp] [-rounds N] [-benchtime d] [-chart FILE.svg]
//
// Each round runs every benchmark once, so a slow spell of the machine falls on all
// parsers alike. With GOMAXPROCS=1, each parser's time includes collecting its garbage.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"time"
)

type options struct {
	bench     string
	chart     string
	rounds    int
	benchtime time.Duration
}

func main() {
	var opts options
	flag.StringVar(&opts.bench, "bench", ".", "run the benchmarks that match `regexp`, as in go test")
	flag.IntVar(&opts.rounds, "rounds", 5, "take the median of `N` rounds")
	flag.DurationVar(&opts.benchtime, "benchtime", 500*time.Millisecond, "time for one benchmark in one round")
	flag.StringVar(&opts.chart, "chart", "", "also draw the mean speeds into this SVG `file`")
	flag.Parse()
	if flag.NArg() > 0 || opts.rounds < 1 || opts.benchtime <= 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := measure(opts); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(1)
	}
}

func measure(opts options) error {
	// Catching the interrupt lets runRounds remove its binary.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	output, err := runRounds(ctx, opts)
	if err != nil {
		return err
	}
	families := readFamilies(output)
	if len(families) == 0 {
		return errors.New("no benchmark ran; check -bench")
	}
	for _, f := range families {
		if _, err := fmt.Println(markdown(f)); err != nil {
			return err
		}
	}
	if opts.chart == "" {
		return nil
	}
	var chart bytes.Buffer
	if err := writeChart(&chart, families); err != nil {
		return err
	}
	return os.WriteFile(opts.chart, chart.Bytes(), 0o644)
}
