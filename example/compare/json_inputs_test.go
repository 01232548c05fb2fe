package compare

import (
	"errors"
	"io/fs"
	"os"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// smallJSON is 40 bytes long, and shows what a parse costs to start.
func smallJSON() input {
	return literalInput("small", `{"id":1234,"name":"gopher","admin":true}`)
}

// largeJSON lists documents on which Go benchmarks its own JSON packages.
func largeJSON() []input {
	var inputs []input
	for _, name := range []string{"canada_geometry", "citm_catalog", "golang_source", "twitter_status"} {
		inputs = append(inputs, input{name, func(tb testing.TB) string { return readGoJSON(tb, name) }})
	}
	return inputs
}

func readGoJSON(tb testing.TB, name string) string {
	tb.Helper()
	path := inGoTree(tb, "encoding/json/internal/jsontest/testdata/"+name+".json.zst")
	compressed, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		tb.Skipf("this installation of Go lacks %s", path)
	}
	if err != nil {
		tb.Fatal(err)
	}
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		tb.Fatal(err)
	}
	defer decoder.Close()
	data, err := decoder.DecodeAll(compressed, nil)
	if err != nil {
		tb.Fatalf("%s: %v", path, err)
	}
	return string(data)
}
