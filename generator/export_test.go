package generator

import "github.com/lrtag/lrtag/tagparse"

// Check is Generate without the cost of writing the file.
func Check(spec *tagparse.Spec) tagparse.Diagnostics {
	_, _, diags := analyse(spec)
	return diags
}

// GenerateOnTables is Generate as it treats a very large grammar, and with no code for any state of the scanner.
func GenerateOnTables(spec *tagparse.Spec) ([]byte, tagparse.Diagnostics) { return generate(spec, 0) }
