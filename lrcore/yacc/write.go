package yacc

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// WriteOptions adjust [Write].
type WriteOptions struct {
	// Comments are paragraphs for the top of the file.
	Comments []string
	// IELR asks Bison to split states, for a grammar that needs more than LALR.
	IELR bool
}

// Write writes a grammar that [lrcore.Build] accepts as a Bison file without actions.
// Comments in the file list what yacc cannot say. Rules that derive no sentence are left
// out. A grammar that came from [Read] is read back as one with the same automaton.
func Write(out io.Writer, g *lrcore.Grammar, options WriteOptions) error {
	w := writer{Writer: bufio.NewWriter(out), g: g, rules: plainRules(g), used: map[lrcore.Symbol]bool{}}
	for _, r := range w.rules {
		w.used[r.LHS] = true
		for _, s := range r.RHS {
			w.used[s] = true
		}
	}
	w.names = nameSymbols(g, w.used)
	if err := w.findLevels(); err != nil {
		return err
	}
	for _, paragraph := range slices.Concat(options.Comments, w.choiceComments(), w.precComments, w.keywordComments()) {
		w.list("//", strings.Split(printable(paragraph), " "))
		w.WriteString("\n")
	}
	if options.IELR {
		w.WriteString("%define lr.type ielr\n")
	}
	w.writeTokens()
	w.writeLevels()
	fmt.Fprintf(w, "%%start %s\n\n%%%%\n", strings.Join(w.names.spell(g.Starts), " "))
	w.writeRules()
	return w.Flush()
}

type writer struct {
	*bufio.Writer
	g     *lrcore.Grammar
	rules []lrcore.Rule
	// used holds the symbols that the rules mention.
	used  map[lrcore.Symbol]bool
	names *names

	levels       []*level
	tokenLevels  map[lrcore.Symbol]*level
	precComments []string
	// noDefaultPrec means that some rule must not inherit from its last token.
	noDefaultPrec bool
}

const lineWidth = 100

// list writes words in lines that each start with prefix.
func (w *writer) list(prefix string, words []string) {
	w.wrap(prefix, prefix, words)
}

func (w *writer) wrap(first, later string, words []string) {
	line := first
	for i, word := range words {
		if i > 0 && len(line)+1+len(word) > lineWidth {
			fmt.Fprintln(w, line)
			line = later
		}
		line += " " + word
	}
	if len(words) > 0 {
		fmt.Fprintln(w, line)
	}
}

func (w *writer) writeTokens() {
	if w.used[lrcore.End] || w.tokenLevels[lrcore.End] != nil {
		fmt.Fprintf(w, "%%token %s 0\n", w.names.spelling[lrcore.End])
	}
	var plain []string
	for s := lrcore.Symbol(1); int(s) < w.g.Terminals(); s++ {
		switch spelling := w.names.spelling[s]; {
		case w.names.aliased[s] != "":
			fmt.Fprintf(w, "%%token %s %s\n", w.names.aliased[s], spelling)
		case spelling[0] != '\'' && spelling != w.g.Symbols[s].Name:
			fmt.Fprintf(w, "%%token %s // %s\n", spelling, printable(w.g.Symbols[s].Name))
		case spelling != "error" && (spelling[0] != '\'' || !w.used[s]):
			plain = append(plain, spelling)
		}
	}
	w.list("%token", plain)
}

// writeRules keeps the order of the rules, since the earlier of two reductions wins.
func (w *writer) writeRules() {
	for i, r := range w.rules {
		lead := "\t|"
		if i == 0 || w.rules[i-1].LHS != r.LHS {
			fmt.Fprintf(w, "\n%s\n", w.names.spelling[r.LHS])
			lead = "\t:"
		}
		words := w.names.spell(r.RHS)
		if len(words) == 0 {
			words = []string{"%empty"}
		}
		if token := w.precToken(r); token != "" {
			words = append(words, "%prec "+token)
		}
		w.wrap(lead, "\t ", words)
		if len(r.NotBefore) > 0 {
			w.wrap("\t  // Yacc cannot test the next token. This rule must not end before", "\t  //", w.names.spell(r.NotBefore))
		}
		if i+1 == len(w.rules) || w.rules[i+1].LHS != r.LHS {
			w.WriteString("\t;\n")
		}
	}
}

func (w *writer) choiceComments() []string {
	if !slices.ContainsFunc(w.rules, func(r lrcore.Rule) bool { return w.g.Symbols[r.LHS].Kind == lrcore.Choice }) {
		return nil
	}
	return []string{"The rules at the end are choices. The original takes their members in place, but yacc must " +
		"reduce to them, so it can find conflicts that the original does not have."}
}

// keywordComments names the contextual keywords of each class that the rules use.
func (w *writer) keywordComments() (comments []string) {
	keywords := make([][]lrcore.Symbol, w.g.Terminals())
	for s := range keywords {
		if class := w.g.Symbols[s].Fallback; class != lrcore.End && w.used[class] {
			keywords[class] = append(keywords[class], lrcore.Symbol(s))
		}
	}
	for class, list := range keywords {
		if list != nil {
			comments = append(comments, fmt.Sprintf("Yacc has no contextual keywords. These are reserved here, but the original reads them as %s wherever they do not fit: %s",
				w.names.spelling[class], strings.Join(w.names.spell(list), " ")))
		}
	}
	return comments
}
