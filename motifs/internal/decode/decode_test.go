package decode

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
)

func TestLoadLimitsUnpackedSize(t *testing.T) {
	const limit = 1 << 20
	for _, size := range []int{limit, limit + 1} {
		text := strings.Repeat("A", size)
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		if _, err := io.WriteString(w, text); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
		for _, r := range []io.Reader{strings.NewReader(text), &packed} {
			got, err := Load(r, limit)
			if size <= limit && got != text || size > limit && (err == nil || !strings.Contains(err.Error(), "1 MiB")) {
				t.Errorf("%d bytes from a %T: got %d bytes, %v", size, r, len(got), err)
			}
		}
	}
}
