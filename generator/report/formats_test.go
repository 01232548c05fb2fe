package report_test

import (
	"bytes"
	"encoding/json"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/generator/internal/spectest"
	"github.com/lrtag/lrtag/generator/report"
	"github.com/lrtag/lrtag/internal/testenv"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
	"github.com/lrtag/lrtag/tagparse"
)

func render(t *testing.T, r *report.Report, format string) string {
	t.Helper()
	formats := report.Formats()
	var out strings.Builder
	if err := r.Write(&out, formats[slices.IndexFunc(formats, func(f report.Format) bool { return f.Name == format })]); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// runTool returns what a tool prints for a file.
func runTool(t *testing.T, input, tool string, args ...string) string {
	t.Helper()
	testenv.Oracle(t, tool)
	cmd := exec.Command(tool, append(args, "input")...)
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "input"), []byte(input), 0o644); err != nil {
		t.Fatal(err)
	}
	var messages bytes.Buffer
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil || messages.Len() > 0 {
		t.Fatalf("%s: %v\n%s", tool, err, &messages)
	}
	return string(out)
}

func loadReports(t *testing.T, dir, pattern string) map[string]*report.Report {
	t.Helper()
	specs, diags := tagparse.Load(tagparse.Config{Dir: dir}, pattern)
	reports := map[string]*report.Report{}
	for _, spec := range specs {
		r, found := report.FromSpec(spec, lrcore.Minimal)
		reports[filepath.Base(spec.Dir)], diags = r, append(diags, found...)
	}
	if diags.Failed() || len(reports) == 0 {
		t.Fatal("no grammar: ", diags)
	}
	return reports
}

func TestExampleFormats(t *testing.T) {
	t.Parallel()
	for name, r := range loadReports(t, "../../example", "./...") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, format := range []string{"html", "dot", "ebnf", "yacc"} {
				if first := render(t, r, format); first != render(t, r, format) {
					t.Errorf("%s differs between runs", format)
				}
			}
			page := render(t, r, "html")
			for _, link := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
				if !strings.Contains(page, ` id="`+link[1]+`"`) {
					t.Errorf("the link to %s leads nowhere", link[1])
				}
			}
			src := render(t, r, "yacc")
			if _, err := yacc.Read("", []byte(src)); err != nil {
				t.Error(err)
			}
			warnings := "-Wnone"
			if name == "calc" || name == "filter" {
				warnings = "-Werror" // Yacc can say all their precedence.
			}
			runTool(t, src, "bison", warnings, "-fsyntax-only")
		})
	}
}

func TestModesAreShown(t *testing.T) {
	t.Parallel()
	spec := spectest.Load(t, map[string]string{"modes": `
//lrtag:token Open ~(<+)~ switch Body
//lrtag:mode Body return
//lrtag:token Close ~\1\b~
type S struct{ X string ~parser:"Open @Close"~ }`})["modes"]
	r, diags := report.FromSpec(spec, lrcore.Minimal)
	if len(diags) > 0 {
		t.Fatal(diags)
	}
	page := render(t, r, "html")
	for _, want := range []string{"in Root, switch Body", "in Body (return)", `\1\b`} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

// oddLiterals mean something to HTML, JavaScript, Graphviz or Bison.
func oddLiterals() []string {
	return []string{"</script>", "<!--", "<b>", `"`, "'", `\`, `\N`, "&lt;", "*/", "%%", "{{.}}", "\x00", "\x01", "\x1b[0m", "\u2028", "語"}
}

// oddReports returns ambiguous grammars of odd literals, so that conflicts show them too.
func oddReports(t *testing.T) map[string]*report.Report {
	var quoted []string
	for _, text := range oddLiterals() {
		quoted = append(quoted, tagparse.Quote(text))
	}
	choice := strings.Join(quoted, " | ")
	dir := filepath.Join(t.TempDir(), "package")
	source := "package odd\n//lrtag:token Tag `<i>|</script>x`\n//lrtag:start\ntype Größe struct {\n" +
		"A *Größe `parser:\"(@@\"`\nOp string " + strconv.Quote("parser:"+strconv.Quote("@("+choice+")")) + "\nB *Größe `parser:\"@@)?\"`\n}\n"
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{"go.mod": "module odd\n", "odd.go": source} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	reports := loadReports(t, dir, ".")
	src := "%left \"<i>\" %% e: | e \"<i>\" | e op e; op: \"raw\x01\x1b\xff\" | " + choice
	r, diags := report.FromYacc("<i>\n.y", []byte(src), lrcore.Minimal, 1)
	if r == nil {
		t.Fatal(diags)
	}
	reports["yacc"] = r
	return reports
}

func TestGrammarTextStaysText(t *testing.T) {
	t.Parallel()
	for name, r := range oddReports(t) {
		t.Run(name+"/control", func(t *testing.T) {
			for _, format := range []string{"html", "dot", "ebnf", "yacc"} {
				out := render(t, r, format)
				if !utf8.ValidString(out) || strings.ContainsFunc(out, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }) {
					t.Errorf("%s holds a control character or invalid UTF-8", format)
				}
			}
		})
		t.Run(name+"/html", func(t *testing.T) {
			page := render(t, r, "html")
			for markup, want := range map[string]int{"</script>": 2, "<b>": 0, "<i>": 0, "<!--": 0, "ZgotmplZ": 0} {
				if got := strings.Count(page, markup); got != want {
					t.Errorf("%s occurs %d times, want %d", markup, got, want)
				}
			}
			var data struct{ Symbols []string }
			if err := json.Unmarshal([]byte(regexp.MustCompile(`json">(.*)</script>`).FindStringSubmatch(page)[1]), &data); err != nil {
				t.Fatal(err)
			}
			checkShown(t, "the states", strings.Join(data.Symbols, " "))
			checkShown(t, "the diagrams", svgText(page))
		})
		t.Run(name+"/dot", func(t *testing.T) {
			checkShown(t, "the graph", svgText(runTool(t, render(t, r, "dot"), "dot", "-Tsvg")))
		})
		t.Run(name+"/yacc", func(t *testing.T) {
			runTool(t, render(t, r, "yacc"), "bison", "-Wnone", "-fsyntax-only")
		})
	}
}

func svgText(markup string) (text string) {
	for _, match := range regexp.MustCompile(`<text[^>]*>([^<]*)</text>`).FindAllStringSubmatch(markup, -1) {
		text += html.UnescapeString(match[1]) + "\n"
	}
	return text
}

func checkShown(t *testing.T, place, text string) {
	t.Helper()
	for _, literal := range oddLiterals() {
		if !strings.Contains(text, tagparse.Quote(literal)) {
			t.Errorf("%s is not in %s", tagparse.Quote(literal), place)
		}
	}
}

func TestDotTakesLongLabels(t *testing.T) {
	t.Parallel()
	r, diags := report.FromYacc("long.y", []byte("%% a: 'x' \""+strings.Repeat("y", 20_000)+`"`), lrcore.Minimal, 1)
	if r == nil {
		t.Fatal(diags)
	}
	runTool(t, render(t, r, "dot"), "nop")
}

func TestForksAreMarked(t *testing.T) {
	specs, diags := tagparse.Load(tagparse.Config{}, "../../example/internal/lambdas")
	if diags.Failed() {
		t.Fatal(diags)
	}
	r, _ := report.FromSpec(specs[0], lrcore.Minimal)
	for format, mark := range map[string]string{
		"text":   `lookahead any is used in 1\nconflicts: 0 shift/reduce, 1 reduce/reduce, left to the parser`,
		"states": `','  +fork: reduce \d+ \| reduce \d+`,
		"json":   `"forks": \{"','": \["reduce \d+", "reduce \d+"\]\}`,
		"dot":    `fork on ','`,
		"html":   `"fork":\["On ',' the parser follows reduce`,
	} {
		if text := render(t, r, format); !regexp.MustCompile(mark).MatchString(text) {
			t.Errorf("the %s format lacks %s:\n%.2000s", format, mark, text)
		}
	}
	if !json.Valid([]byte(render(t, r, "json"))) {
		t.Error("the JSON is not valid")
	}
}

func TestTestsAndFlagsAreShown(t *testing.T) {
	t.Parallel()
	spec := spectest.Load(t, map[string]string{"features": `
//lrtag:contextual Char
//lrtag:reserved "if"
//lrtag:terminator ";" implied before "}"
//lrtag:start
type S struct {
	Star bool  ~parser:"@'*'? '{'"~
	Body []any ~parser:"((?! 'let' '[') @@:Stmt:Yield=Star | 'if' @@:Stmt:-Yield)* '}' (?= LineEnd)"~
}
type Stmt struct {
	Notes []string ~parser:"@((?! LineEnd) Comment)*"~
	Name  string   ~parser:"(@Char | 'let' | '.' @Ident:any | (?= +Yield) '!') ((?! Space) '[' ']')? ';' (?! (?= Space) '.' | (?= LineEnd) '.' '.')"~
}`})["features"]
	r, diags := report.FromSpec(spec, lrcore.Minimal)
	if diags.Failed() {
		t.Fatal(diags)
	}
	notes := []string{"can take them: Char", "is implied after a line end, before", "ask about: LineEnd", "The flags are: Yield", "tests of the next tokens: "}
	for format, wants := range map[string][]string{
		"text": notes, "states": notes, "dot": notes, "yacc": notes,
		"html": append(notes, ">Stmt:Yield=Star<", ">Ident:any<", "Yield</text>", "<small>contextual"),
		"json": {`"contextual": ["Char"]`, `"gaps": ["LineEnd","Space"]`, `"flags": ["Yield"]`, `"implied": "implied ';'"`},
		"ebnf": {"It starts at S.", "(?! 'let' '[') Stmt:Yield=Star", "Stmt:-Yield", "(?= +Yield)", "<Ident>:any", "(?! <Space>) '['", "((?! <LineEnd>) <Comment>)*", "// contextual", "';' is implied"},
	} {
		text := render(t, r, format)
		for _, want := range wants {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %s", format, want)
			}
		}
	}
	// A name that two tokens shared would be a key twice in a row.
	for line := range strings.Lines(render(t, r, "json")) {
		keys := regexp.MustCompile(`"implied ';'[^"]*":`).FindAllString(line, -1)
		slices.Sort(keys)
		if len(slices.Compact(slices.Clone(keys))) < len(keys) {
			t.Fatalf("a key is repeated: %q", keys)
		}
	}
	runTool(t, render(t, r, "yacc"), "bison", "-Wnone", "-fsyntax-only")
}
