package seqio_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

// fuzzReader holds that the size of blocks changes neither the records nor whether data is refused.
// Blocks of a few bytes never reach the kernels, so this also holds those to the state machine.
func fuzzReader(f *testing.F, seeds ...[]byte) {
	for _, seed := range seeds {
		f.Add(seed, uint8(3), uint8(2), true)
	}
	f.Fuzz(func(t *testing.T, data []byte, size, margin uint8, keep bool) {
		options := seqio.Options{Margin: int(margin), KeepRaw: keep, KeepQuality: keep, ChunkSize: 1 << 16}
		want, wantErr := read(stream(data), options)
		options.ChunkSize = 1 + int(size)
		got, err := read(stream(data), options)
		if errors.Is(errors.Join(err, wantErr), errContract) || (err == nil) != (wantErr == nil) {
			t.Fatalf("small blocks gave %v, large ones %v", err, wantErr)
		}
		if err == nil && (!slices.Equal(got.Records, want.Records) || !bytes.Equal(got.Raw, want.Raw)) {
			t.Fatalf("small blocks gave %q, large ones %q", got.Records, want.Records)
		}
	})
}

func seedRecords() []seqtest.Record { return seqtest.Random(rand.New(rand.NewPCG(7, 7)), 5, 100) }

func FuzzFASTA(f *testing.F) {
	fuzzReader(f, seqtest.FASTA(seedRecords(), 60), []byte("\ufeff;c\r\n>a b\r\nAC GT\r\n;d\r\n >e"))
}

func FuzzFASTQ(f *testing.F) {
	fuzzReader(f, seqtest.FASTQ(seedRecords(), 0), seqtest.FASTQ(seedRecords(), 20))
}

func FuzzBAM(f *testing.F) {
	_, inflated := bamSample(f)
	fuzzReader(f, inflated)
}

func FuzzBGZF(f *testing.F) { fuzzReader(f, bgzf(seqtest.FASTA(seedRecords(), 60))) }

// FuzzShards holds that shards never silently differ from a single run.
func FuzzShards(f *testing.F) {
	f.Add(seqtest.FASTA(seedRecords(), 60), uint8(7), uint8(3))
	f.Add(seqtest.FASTQ(seedRecords(), 0), uint8(7), uint8(3))
	path := filepath.Join(f.TempDir(), "input")
	f.Fuzz(func(t *testing.T, data []byte, n, margin uint8) {
		inputs := []seqio.Input{{Name: seqtest.Write(t, path, data)}}
		options := seqio.Options{Margin: int(margin), ChunkSize: 100}
		want, wantErr := read(inputs[0], options)
		got, err := readShards(inputs, 2+int(n%16), options)
		if (err == nil) != (wantErr == nil) {
			t.Fatalf("shards gave %v, one run %v", err, wantErr)
		}
		if err == nil {
			expectRecords(t, got, want.Records)
		}
	})
}
