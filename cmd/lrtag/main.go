// Lrtag generates a parser from the tagged types of a Go package.
//
// Put this line in the package and run go generate:
//
//	//go:generate lrtag
//
// Run "lrtag help" for the commands and their flags.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
)

const (
	exitOK = iota
	exitFault
	exitUsage
)

// command is one thing that lrtag does.
type command struct {
	name, usage, summary string
	// prepare declares the flags, and returns what to run once they are parsed.
	prepare func(flags *flag.FlagSet) func(c console, args []string) int
}

func commands() []command {
	return []command{generateCommand(), reportCommand(), parseCommand(), sampleCommand(), migrateCommand(), versionCommand()}
}

// collectorPercent trades memory for time, since most of what the tool allocates lives until it ends.
const collectorPercent = 200

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(collectorPercent)
	}
	os.Exit(run(console{os.Stdin, os.Stdout, os.Stderr, isTerminal(os.Stderr), wantsColour(os.Stderr)}, os.Args[1:]))
}

func run(c console, args []string) (status int) {
	defer c.recoverFailure(&status)
	if len(args) > 0 && args[0] == "help" {
		if len(args) > 1 && !strings.HasPrefix(args[1], "-") && !slices.ContainsFunc(commands(), func(cmd command) bool { return cmd.name == args[1] }) {
			return c.misuse("there is no command %s", args[1])
		}
		args = append(args[1:min(2, len(args)):min(2, len(args))], "-h")
	}
	cmd := commands()[0]
	for _, named := range commands()[1:] {
		if len(args) > 0 && args[0] == named.name {
			cmd, args = named, args[1:]
			break
		}
	}
	flags := flag.NewFlagSet("lrtag", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	action := cmd.prepare(flags)
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		cmd.help(c.out, flags)
		return exitOK
	case err != nil:
		return c.misuse("%v", err)
	}
	for _, arg := range flags.Args() {
		if len(arg) > 1 && arg[0] == '-' {
			return c.misuse("put the flag %s before the other arguments", arg)
		}
	}
	return action(c, flags.Args())
}

func (cmd command) help(w io.Writer, flags *flag.FlagSet) {
	fmt.Fprintf(w, "usage: %s\n\n%s\n\n", cmd.usage, cmd.summary)
	flags.SetOutput(w)
	flags.PrintDefaults()
	if cmd.name != "" {
		return
	}
	fmt.Fprintf(w, "\nOther commands (lrtag help COMMAND says more):\n\n")
	for _, other := range commands()[1:] {
		first, _, _ := strings.Cut(other.summary, "\n")
		fmt.Fprintf(w, "  %-8s %s\n", other.name, first)
	}
}

func versionCommand() command {
	return command{name: "version", usage: "lrtag version", summary: "Print the version of lrtag.", prepare: func(*flag.FlagSet) func(console, []string) int {
		return func(c console, args []string) int {
			if len(args) > 0 {
				return c.misuse("version takes no arguments")
			}
			version := "(devel)"
			if info, ok := debug.ReadBuildInfo(); ok {
				version = info.Main.Version + " " + info.GoVersion
			}
			fmt.Fprintln(c.out, "lrtag", version)
			return exitOK
		}
	}}
}
