package generate

import (
	"flag"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/buildtag"
)

// Flags are the settings that a command line gives. A zero value is one that it does not give.
type Flags struct {
	Starts         []string
	Lookahead      int
	Prefix, Output string
	Tags           []string
}

// Call is a line that generates a parser.
type Call struct {
	Line
	Flags
	Patterns []string
	// Env holds the variables that the line sets for lrtag, as NAME=VALUE.
	Env []string
	// IsWeak means that the line only checks, or that an unknown program stands before lrtag and may not run it.
	IsWeak bool
}

// Calls returns the runs of lrtag that a line makes in order to generate. Only a shell script makes several.
func (l Line) Calls() (calls []Call) {
	for _, words := range commands(l.Words) {
		call := Call{Line: l}
		if program(words[0]) == "env" {
			words = words[1:]
		}
		for len(words) > 0 && assignment.MatchString(words[0]) {
			call.Env = append(call.Env, words[0])
			words = words[1:]
		}
		at, isSure := findLrtag(words)
		call.IsWeak = !isSure
		if at >= 0 && call.readArguments(words[at+1:]) {
			calls = append(calls, call)
		}
	}
	return calls
}

var (
	assignment = regexp.MustCompile(`^\w+=`)
	shellJoint = regexp.MustCompile(`&&|\|\||[;|]`)
)

// commands returns the simple commands of sh -c SCRIPT up to its first cd, or else the words as one command.
func commands(words []string) (all [][]string) {
	if len(words) != 3 || words[1] != "-c" || !slices.Contains([]string{"sh", "bash"}, program(words[0])) {
		return [][]string{words}
	}
	for _, command := range shellJoint.Split(words[2], -1) {
		fields := strings.Fields(strings.NewReplacer(`"`, "", "'", "").Replace(command))
		if len(fields) == 0 {
			continue
		}
		if fields[0] == "cd" {
			break
		}
		all = append(all, fields)
	}
	return all
}

// program returns the name of the program in a file's path or in a package's path with a version.
func program(word string) string {
	name, _, _ := strings.Cut(path.Base(strings.ReplaceAll(word, `\`, "/")), "@")
	return strings.TrimSuffix(name, ".exe")
}

// findLrtag returns the index of the word that runs lrtag, or -1.
func findLrtag(words []string) (at int, isSure bool) {
	for i, word := range words {
		switch program(word) {
		case "lrtag":
			return i, i == 0
		case "go":
			if ran := goProgram(words[i+1:]); ran >= 0 && program(words[i+1+ran]) == "lrtag" {
				return i + 1 + ran, i == 0
			}
			return -1, false
		}
	}
	return -1, false
}

// goProgram returns the index of the program among the arguments of go run or go tool, or -1.
func goProgram(args []string) int {
	if len(args) == 0 || args[0] != "run" && args[0] != "tool" {
		return -1
	}
	// The flags of "go help build" and "go help run" whose value may be the next word.
	valued := strings.Fields(`p asmflags buildmode compiler covermode coverpkg exec gccgoflags gcflags
		installsuffix ldflags mod modfile overlay pgo pkgdir tags toolexec`)
	for i := 1; i < len(args); i++ {
		if !strings.HasPrefix(args[i], "-") {
			return i
		}
		if slices.Contains(valued, strings.TrimLeft(args[i], "-")) {
			i++
		}
	}
	return -1
}

// readArguments reports whether the arguments are those of generating, and not of another command.
func (c *Call) readArguments(args []string) bool {
	if len(args) > 0 && slices.Contains([]string{"help", "migrate", "parse", "report", "sample", "version"}, args[0]) {
		return false
	}
	flags := flag.NewFlagSet("lrtag", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("k", "", func(value string) error {
		c.Lookahead = ParseLookahead(value)
		return nil
	})
	flags.StringVar(&c.Prefix, "prefix", "", "")
	flags.StringVar(&c.Output, "output", "", "")
	starts := flags.String("type", "", "")
	tags := flags.String("tags", "", "")
	check := flags.Bool("check", false, "")
	if flags.Parse(args) != nil {
		return false
	}
	if *starts != "" {
		c.Starts = strings.Split(*starts, ",")
	}
	c.Tags = buildtag.Split(*tags)
	c.IsWeak = c.IsWeak || *check
	c.Patterns = flags.Args()
	if len(c.Patterns) == 0 {
		c.Patterns = []string{"."}
	}
	return true
}
