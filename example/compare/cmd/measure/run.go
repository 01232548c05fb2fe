package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const benchmarkPackage = "github.com/lrtag/lrtag/example/compare"

// runRounds builds the benchmarks once and returns the output of all rounds.
func runRounds(ctx context.Context, opts options) (string, error) {
	packageDir, err := run(exec.CommandContext(ctx, "go", "list", "-f", "{{.Dir}}", benchmarkPackage))
	if err != nil {
		return "", err
	}
	tempDir, err := os.MkdirTemp("", "measure")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(tempDir)
	binary := filepath.Join(tempDir, "compare.exe") // Only Windows needs the suffix.
	if _, err := run(exec.CommandContext(ctx, "go", "test", "-c", "-o", binary, benchmarkPackage)); err != nil {
		return "", err
	}

	var all strings.Builder
	for round := range opts.rounds {
		fmt.Fprintf(os.Stderr, "round %d of %d\n", round+1, opts.rounds)
		cmd := exec.CommandContext(ctx, binary,
			"-test.run=^$", "-test.bench="+opts.bench, "-test.benchtime="+opts.benchtime.String())
		cmd.Dir = strings.TrimSpace(packageDir) // As under go test.
		cmd.Env = append(cmd.Environ(), "GOMAXPROCS=1")
		output, err := run(cmd)
		if err != nil {
			return "", err
		}
		all.WriteString(output)
	}
	return all.String(), nil
}

// run returns the standard output of cmd. An error holds it too, as benchmarks fail there.
func run(cmd *exec.Cmd) (string, error) {
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s%s: %w", output, cmd, err)
	}
	return string(output), nil
}
