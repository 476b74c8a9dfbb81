// Package seqtest makes sequence files for tests.
package seqtest

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// Record is a whole record. FASTA has no Quality.
type Record struct{ Header, Letters, Quality string }

// Random returns n records of up to maxLength letters, some of them empty or short.
func Random(rng *rand.Rand, n, maxLength int) []Record {
	text := func(letters string, length int) string {
		b := make([]byte, length)
		for i := range b {
			b[i] = letters[rng.IntN(len(letters))]
		}
		return string(b)
	}
	records := make([]Record, n)
	for i := range records {
		length := rng.IntN(maxLength + 1)
		if rng.IntN(5) == 0 {
			length = rng.IntN(3)
		}
		header := strings.TrimSpace(fmt.Sprintf("r%d %s", i, text("ACGT>@+; \t", rng.IntN(80))))
		records[i] = Record{header, text("ACGTACGTacgtN-*", length), text("@+>;!I~", length)}
	}
	return records
}

// WithoutQuality returns the records as FASTA holds them.
func WithoutQuality(records []Record) []Record {
	records = slices.Clone(records)
	for i := range records {
		records[i].Quality = ""
	}
	return records
}

// FASTA writes records in lines of width letters, or on one line if width is 0.
func FASTA(records []Record, width int) []byte {
	var text []byte
	for _, r := range records {
		text = fmt.Appendf(text, ">%s\n%s", r.Header, wrap(r.Letters, width))
	}
	return text
}

// FASTQ writes records in lines of width letters, or on four lines if width is 0.
func FASTQ(records []Record, width int) []byte {
	var text []byte
	for _, r := range records {
		text = fmt.Appendf(text, "@%s\n%s+\n%s", r.Header, wrap(r.Letters, width), wrap(r.Quality, width))
	}
	return text
}

func wrap(letters string, width int) string {
	var lines strings.Builder
	for ; width > 0 && len(letters) > width; letters = letters[width:] {
		lines.WriteString(letters[:width] + "\n")
	}
	return lines.String() + letters + "\n"
}

var writers = sync.Pool{New: func() any {
	z, _ := gzip.NewWriterLevel(io.Discard, gzip.BestSpeed)
	return z
}}

// Gzip compresses text as one member.
func Gzip(text []byte) []byte { return member(text, nil) }

func member(text, extra []byte) []byte {
	var packed bytes.Buffer
	z := writers.Get().(*gzip.Writer)
	defer writers.Put(z)
	z.Reset(&packed)
	z.Extra = extra
	_, _ = z.Write(text) // A buffer does not fail.
	z.Close()
	return packed.Bytes()
}

// BGZF compresses text in blocks of size bytes, and returns its .gzi index too.
func BGZF(text []byte, size int) (packed, gzi []byte) {
	var offsets []uint64
	for at := 0; at < len(text); at += size {
		if at > 0 {
			offsets = append(offsets, uint64(len(packed)), uint64(at))
		}
		block := member(text[at:min(at+size, len(text))], []byte("BC\x02\x00\x00\x00"))
		binary.LittleEndian.PutUint16(block[16:], uint16(len(block)-1))
		packed = append(packed, block...)
	}
	gzi, _ = binary.Append(nil, binary.LittleEndian, append([]uint64{uint64(len(offsets) / 2)}, offsets...))
	const end = "\x1f\x8b\x08\x04\x00\x00\x00\x00\x00\xff\x06\x00BC\x02\x00\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	return append(packed, end...), gzi
}

// File writes data to a new temporary file and returns its path.
func File(t testing.TB, data []byte) string {
	t.Helper()
	return Write(t, filepath.Join(t.TempDir(), "input"), data)
}

// Write writes data to path and returns path.
func Write(t testing.TB, path string, data []byte) string {
	t.Helper()
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
