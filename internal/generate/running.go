package generate

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/internal/buildtag"
)

// maxWrappers is how many processes may stand between go generate and lrtag: a shell, go run, and two to spare.
const maxWrappers = 4

// RunningTags returns the -tags of the go generate that started this process, or nil if the system does not show them.
// The go command passes them to a generator in no way, so they are read from its command line.
func RunningTags() []string {
	pid := os.Getppid()
	for range maxWrappers + 1 {
		parent, args := describe(pid)
		if len(args) == 0 {
			break
		}
		if program(args[0]) == "go" && slices.Contains(args, "generate") {
			return tagsIn(args)
		}
		pid = parent
	}
	return nil
}

// describe returns the parent and the command line of a process, from /proc or else from ps.
func describe(pid int) (parent int, args []string) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if _, rest, ok := strings.Cut(string(status), "\nPPid:"); ok {
		number, _, _ := strings.Cut(rest, "\n")
		parent, _ = strconv.Atoi(strings.TrimSpace(number))
		line, _ := os.ReadFile(fmt.Sprintf("/proc/%d/cmdline", pid))
		return parent, strings.Split(string(line), "\x00")
	}
	out, _ := exec.Command("ps", "-o", "ppid=", "-o", "args=", "-p", strconv.Itoa(pid)).Output()
	fields := strings.Fields(string(out))
	if len(fields) == 0 {
		return 0, nil
	}
	parent, _ = strconv.Atoi(fields[0])
	return parent, fields[1:]
}

// tagsIn returns the value of the last -tags flag.
func tagsIn(args []string) (tags []string) {
	for i, arg := range args {
		name, value, hasValue := strings.Cut(arg, "=")
		if name != "-tags" && name != "--tags" {
			continue
		}
		if !hasValue && i+1 < len(args) {
			value = args[i+1]
		}
		tags = buildtag.Split(value)
	}
	return tags
}
