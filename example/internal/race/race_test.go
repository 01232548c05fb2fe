// Package race has the test for -race. It stands alone so that little needs to be built with the detector.
package race

import (
	"reflect"
	"sync"
	"testing"

	"github.com/lrtag/lrtag/example/json"
)

func TestConcurrent(t *testing.T) {
	inputs := []string{`{"a": [1, 2, {"b": null}]}`, `[1, 2,, 3]`, `[1e999]`, `"x"`}
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			src := inputs[i%len(inputs)]
			want, wantErr := new(json.Parser).ParseValue("", src)
			for range 500 {
				if got, err := json.ParseValue("", src); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(err, wantErr) {
					t.Errorf("%s gives %v and %v", src, got, err)
					return
				}
			}
		})
	}
	group.Wait()
}
