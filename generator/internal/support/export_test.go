package support

// Recover decodes tables that have every part, and returns the tokens as recovery edits them.
// It leaves out new layouts, which need the virtual tokens of a real grammar.
func Recover(names []string, encoded string, tokens []int) (edited []int, errorsAt []int) {
	var script lrScript
	for i, tok := range append(tokens, int(lrEOF)) {
		script.add(lrToken(tok), lrSpan{i, min(i+1, len(tokens))})
	}
	const maxErrors = 10
	d := &lrDiagnoser{
		lrRecogniser: lrRecogniser{lrTables: lrDecodeTables(names, lrNumbers(encoded))},
		lrReader:     lrReader{unread: script},
		in:           &lrInput{src: string(make([]byte, len(tokens))), maxErrors: maxErrors},
	}
	d.firstRescanned = 2*len(tokens) + maxErrors // There is no text to scan again.
	d.stacks = append(d.stacks, d.startIn(0))
	r := &lrRecovery{lrDiagnoser: d}
	for isWhole := false; !isWhole && !d.recognise(); d.dropTrials() {
		bad := d.firstBadToken()
		errorsAt = append(errorsAt, d.spans[bad].start)
		isWhole = r.getPast(bad)
	}
	d.fillAll()
	for i := 0; d.tokens[i] != lrEOF; i++ {
		edited = append(edited, int(d.tokens[i]))
	}
	return edited, errorsAt
}
