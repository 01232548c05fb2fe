package yacc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// level is one line of precedence declarations.
type level struct {
	number int
	assoc  lrcore.Assoc
	tokens []lrcore.Symbol
	// standIn is the token for %prec in a rule that has none of this level.
	standIn string
}

func (w *writer) findLevels() error {
	precs := make([]lrcore.Precedence, w.g.Terminals())
	if w.g.Policy == lrcore.Yacc {
		for s := range precs {
			precs[s] = w.g.Symbols[s].Prec
		}
	} else if err := w.inferTokenPrecs(precs); err != nil {
		return err
	}
	w.tokenLevels = map[lrcore.Symbol]*level{}
	var mixed []string
	join := func(prec lrcore.Precedence) *level {
		l := w.level(prec)
		if l != nil && l.assoc != prec.Assoc {
			mixed = append(mixed, fmt.Sprint(l.number))
		}
		return l
	}
	for i, prec := range precs {
		if s, l := lrcore.Symbol(i), join(prec); l != nil {
			if l.tokens, w.tokenLevels[s] = append(l.tokens, s), l; l.assoc != prec.Assoc {
				l.assoc = lrcore.Unordered
			}
			if !w.used[s] {
				l.standIn = cmp.Or(l.standIn, w.names.spelling[s])
			}
		}
	}
	for _, r := range w.rules {
		w.noDefaultPrec = join(r.Prec) == nil && w.inherited(r) != nil || w.noDefaultPrec
	}
	slices.SortFunc(w.levels, func(a, b *level) int { return cmp.Compare(a.number, b.number) })
	if slices.Sort(mixed); mixed != nil {
		w.precComments = append(w.precComments, "Yacc gives a level one associativity. These levels have several in the original: "+strings.Join(slices.Compact(mixed), " "))
	}
	return nil
}

// level returns the level of a precedence, or nil for none.
func (w *writer) level(prec lrcore.Precedence) *level {
	if prec.Assoc == lrcore.NoPrec {
		return nil
	}
	if i := slices.IndexFunc(w.levels, func(l *level) bool { return l.number == prec.Level }); i >= 0 {
		return w.levels[i]
	}
	w.levels = append(w.levels, &level{number: prec.Level, assoc: prec.Assoc})
	return w.levels[len(w.levels)-1]
}

// inferTokenPrecs moves the precedence of going on from the rules to the tokens, where
// yacc keeps it. Only the places where a token competes with the end of a rule count, so
// a unary minus does not clash with the binary one. They are the conflicts of the same
// grammar without precedence.
func (w *writer) inferTokenPrecs(precs []lrcore.Precedence) error {
	bare := *w.g
	bare.Rules, bare.Symbols = slices.Clone(bare.Rules), slices.Clone(bare.Symbols)
	for i := range bare.Rules {
		bare.Rules[i].Prec, bare.Rules[i].Going = lrcore.Precedence{}, nil
	}
	for i := range bare.Symbols {
		bare.Symbols[i].Fallback = lrcore.End
	}
	automaton, err := lrcore.Build(&bare, lrcore.Options{Method: lrcore.LALR})
	if err != nil {
		return err
	}
	type vote struct {
		token lrcore.Symbol
		prec  lrcore.Precedence
	}
	votes := map[vote]int{}
	several, lacking, endings := map[lrcore.Symbol]bool{}, map[lrcore.Symbol]bool{}, map[lrcore.Symbol]bool{}
	for _, c := range automaton.Conflicts {
		ranked := 0
		for _, rule := range c.Reduces {
			if rule < len(w.g.Rules) && w.g.Rules[rule].Prec.Assoc != lrcore.NoPrec {
				ranked++
			}
		}
		if ranked == 0 {
			continue
		}
		token := c.Lookahead[0]
		endings[token] = endings[token] || ranked > 1
		for _, it := range c.Shifts {
			going := w.going(it)
			if going.Assoc == lrcore.NoPrec {
				lacking[token] = true
				continue
			}
			several[token] = several[token] || precs[token].Assoc != lrcore.NoPrec && precs[token] != going
			if votes[vote{token, going}]++; votes[vote{token, going}] > votes[vote{token, precs[token]}] {
				precs[token] = going
			}
		}
	}
	for s := range lacking {
		lacking[s] = precs[s].Assoc != lrcore.NoPrec
	}
	w.commentOn(several, "Yacc gives a token one precedence. These have several in the original, and here only the commonest, so yacc may group them differently:")
	w.commentOn(lacking, "Yacc applies a token's precedence everywhere. In the original these have theirs only in some rules:")
	w.commentOn(endings, "Yacc cannot choose between two reductions by precedence. The original can, before:")
	return nil
}

func (w *writer) going(it lrcore.Item) lrcore.Precedence {
	if it.Rule >= len(w.g.Rules) || w.g.Rules[it.Rule].Going == nil {
		return lrcore.Precedence{}
	}
	prec := w.g.Rules[it.Rule].Going[it.Dot]
	prec.ID = 0 // Two clauses that say the same are one precedence to yacc.
	return prec
}

func (w *writer) commentOn(tokens map[lrcore.Symbol]bool, comment string) {
	var list string
	for s := range lrcore.Symbol(w.g.Terminals()) {
		if tokens[s] {
			list += " " + w.names.spelling[s]
		}
	}
	if list != "" {
		w.precComments = append(w.precComments, comment+list)
	}
}

// inherited returns the level that yacc gives a rule by default: that of its last token.
func (w *writer) inherited(r lrcore.Rule) *level {
	for _, s := range slices.Backward(r.RHS) {
		if w.g.Symbols[s].Kind == lrcore.Terminal {
			return w.tokenLevels[s]
		}
	}
	return nil
}

// precToken returns the token for a rule's %prec, or nothing if it needs none.
func (w *writer) precToken(r lrcore.Rule) string {
	l := w.level(r.Prec)
	if l == nil || !w.noDefaultPrec && l == w.inherited(r) {
		return ""
	}
	for _, s := range slices.Backward(r.RHS) {
		if w.tokenLevels[s] == l {
			return w.names.spelling[s]
		}
	}
	return l.standIn
}

// writeLevels also gives every level its stand-in, so it comes before the rules.
func (w *writer) writeLevels() {
	keywords := map[lrcore.Assoc]string{lrcore.Unordered: "%precedence", lrcore.Left: "%left", lrcore.Right: "%right", lrcore.NonAssoc: "%nonassoc"}
	for _, l := range w.levels {
		words := w.names.spell(l.tokens)
		if len(words) == 0 {
			words = []string{w.names.fresh(strings.ReplaceAll(fmt.Sprint("LEVEL_", l.number), "-", "MINUS_"))}
		}
		l.standIn = cmp.Or(l.standIn, words[0])
		w.wrap(keywords[l.assoc], "\t", words)
	}
	if w.noDefaultPrec {
		w.WriteString("%no-default-prec\n")
	}
}
