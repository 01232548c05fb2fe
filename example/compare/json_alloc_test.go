package compare

import "testing"

func TestJSONAllocations(t *testing.T) {
	for _, in := range largeJSON() {
		t.Run(in.name, func(t *testing.T) {
			src := in.load(t)
			if got, limit := warmAllocations(t, parsing(lrtagJSON, src)), len(src)/1024; got > limit {
				t.Errorf("%d allocations, want at most one per KB, which is %d", got, limit)
			}
			if got := warmAllocations(t, parsing(resettingJSON(), src)); got != 0 {
				t.Errorf("%d allocations with Reset, want none", got)
			}
		})
	}
}

// warmAllocations leaves out two parses, its own and that of AllocsPerRun,
// since only the second follows a Reset that has memory to take back.
func warmAllocations(t *testing.T, parse func() error) int {
	run := func() {
		if err := parse(); err != nil {
			t.Fatal(err)
		}
	}
	run()
	return int(testing.AllocsPerRun(3, run))
}
