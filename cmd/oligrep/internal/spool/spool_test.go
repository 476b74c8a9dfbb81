package spool

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"
)

func TestHoldsWhatWasWrittenSinceReset(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	var s Spool
	defer s.Close()
	for _, size := range []int{0, 3*memoryLimit + 5, 10, memoryLimit + 1} {
		want := make([]byte, size)
		_, _ = random.Read(want)
		s.Reset()
		for rest := want; len(rest) > 0; {
			n, err := s.Write(rest[:min(len(rest), 70_001)])
			if err != nil {
				t.Fatal(err)
			}
			rest = rest[n:]
		}
		if got, err := io.ReadAll(s.Reader()); err != nil || !bytes.Equal(got, want) {
			t.Fatalf("read %d bytes of %d: %v", len(got), size, err)
		}
		var again bytes.Buffer
		if _, err := s.WriteTo(&again); err != nil || !bytes.Equal(again.Bytes(), want) {
			t.Fatalf("wrote %d bytes of %d: %v", again.Len(), size, err)
		}
		if len(s.tail) > memoryLimit {
			t.Errorf("%d bytes are in memory", len(s.tail))
		}
	}
}
