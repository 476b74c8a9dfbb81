package pipeline

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

func each(work WorkerFunc) func() Worker { return func() Worker { return work } }

func ignore(*seqio.Chunk, *Turn) error { return nil }

func files(t testing.TB, contents ...[]byte) []Input {
	dir := t.TempDir()
	inputs := make([]Input, len(contents))
	for i, data := range contents {
		inputs[i].Name = seqtest.Write(t, filepath.Join(dir, strconv.Itoa(i)), data)
	}
	return inputs
}

// mixedFiles returns plain, gzip, BGZF and empty files, their records and their size.
func mixedFiles(t *testing.T, rng *rand.Rand) (inputs []Input, want []seqtest.Record, size int64) {
	var contents [][]byte
	for range 24 {
		records := seqtest.Random(rng, rng.IntN(8), 2000)
		text := seqtest.FASTA(records, 60)
		switch rng.IntN(4) {
		case 0:
			text = seqtest.Gzip(seqtest.FASTQ(records, 0))
		case 1:
			text, _ = seqtest.BGZF(text, 300)
		}
		contents, want, size = append(contents, text), append(want, seqtest.WithoutQuality(records)...), size+int64(len(text))
	}
	return files(t, contents...), want, size
}

func TestChunksComeInOrderAndWithinTheThreads(t *testing.T) {
	inputs, want, size := mixedFiles(t, rand.New(rand.NewPCG(1, 1)))
	for _, threads := range []int{1, 2, 9} {
		var progress atomic.Int64
		config := Config{Threads: threads, Margin: 11, ChunkSize: 200, Progress: func(n int64) { progress.Add(n) }}
		a, workers := seqtest.Assembler{Options: seqio.Options{Margin: 11}}, 0
		err := Run(t.Context(), inputs, config, func() Worker {
			workers++
			return WorkerFunc(func(c *seqio.Chunk, turn *Turn) error {
				runtime.Gosched()
				return turn.Do(func() error { return a.Add(c) })
			})
		})
		if err != nil || !slices.Equal(a.Records, want) || workers > threads || progress.Load() != size {
			t.Errorf("%d threads: %v, %d of %d records, %d workers, %d of %d bytes",
				threads, err, len(a.Records), len(want), workers, progress.Load(), size)
		}
	}
}

func TestDoAndDeferKeepOneOrder(t *testing.T) {
	inputs, records, _ := mixedFiles(t, rand.New(rand.NewPCG(2, 2)))
	var want []byte
	for _, r := range records {
		want = append(want, r.Letters...)
	}
	for _, oneDoIn := range []int{2, 50, 1 << 30} {
		var got []byte
		err := Run(t.Context(), inputs, Config{Threads: 5, ChunkSize: 100}, func() Worker {
			rng := rand.New(rand.NewPCG(3, 3))
			return WorkerFunc(func(c *seqio.Chunk, turn *Turn) (err error) {
				for part := range slices.Chunk(bytes.Clone(c.Letters[c.From:c.To]), 30) {
					runtime.Gosched()
					add := func() error { got = append(got, part...); return nil }
					if rng.IntN(oneDoIn) == 0 {
						err = errors.Join(err, turn.Do(add))
					} else {
						err = errors.Join(err, turn.Defer(rng.IntN(maxDeferred/20), add))
					}
				}
				return err
			})
		})
		if err != nil || !bytes.Equal(got, want) {
			t.Errorf("one Do in %d: %v, %d of %d letters", oneDoIn, err, len(got), len(want))
		}
	}
}

func TestDeferRunsAtOnceWhenTheTurnHasCome(t *testing.T) {
	inputs, _, _ := mixedFiles(t, rand.New(rand.NewPCG(2, 2)))
	var come atomic.Int64
	err := Run(t.Context(), inputs, Config{Threads: 5, ChunkSize: 100}, func() Worker {
		return WorkerFunc(func(_ *seqio.Chunk, turn *Turn) error {
			if runtime.Gosched(); !turn.HasCome() {
				return nil
			}
			come.Add(1)
			ran := false
			if err := turn.Defer(0, func() error { ran = true; return nil }); err != nil || ran {
				return err
			}
			return errors.New("the action was left for later")
		})
	})
	if err != nil || come.Load() == 0 {
		t.Errorf("%v, in %d turns", err, come.Load())
	}
}

func TestDeferGoesAheadUpToItsBound(t *testing.T) {
	const size, ahead = maxDeferred / 10, 9
	inputs := files(t, bytes.Repeat([]byte(">r\nACGT\n"), 100))
	var left, most atomic.Int64
	farAhead := make(chan struct{})
	err := Run(t.Context(), inputs, Config{Threads: 2, ChunkSize: 8, WholeRecords: true}, each(func(c *seqio.Chunk, turn *Turn) error {
		if c.FirstRecord == 0 {
			<-farAhead
			for range 100 {
				runtime.Gosched()
			}
			most.Store(left.Load())
		}
		defer func() {
			if left.Add(1) == ahead {
				close(farAhead)
			}
		}()
		return turn.Defer(size, func() error { return nil })
	}))
	if err != nil || most.Load() != ahead {
		t.Errorf("%v; %d results waited for the first, want %d", err, most.Load(), ahead)
	}
}

func TestTheFirstErrorInInputOrderWins(t *testing.T) {
	good := bytes.Repeat([]byte("@r\nACGT\n+\nIIII\n"), 300)
	inputs := files(t, good, seqtest.Gzip(append(slices.Clone(good), "@cut\nAC"...)), []byte("LOCUS x"), good)
	inputs = append(inputs, Input{Name: "missing"})
	for range 20 {
		lastFile := 0
		err := Run(t.Context(), inputs, Config{Threads: 4, ChunkSize: 100}, each(func(c *seqio.Chunk, turn *Turn) error {
			file := c.File
			return turn.Defer(0, func() error { lastFile = file; return nil })
		}))
		if err == nil || !strings.HasPrefix(err.Error(), inputs[1].Name+": line 1202: the file is cut off") || lastFile != 1 {
			t.Fatalf("got %v after file %d", err, lastFile)
		}
	}
	if err := Run(t.Context(), inputs[4:], Config{}, each(ignore)); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
}

func TestAWorkersErrorEndsTheRun(t *testing.T) {
	inputs, full := files(t, bytes.Repeat([]byte(">r\nACGT\n"), 1000)), errors.New("disk full")
	calls := 0
	err := Run(t.Context(), inputs, Config{Threads: 3, ChunkSize: 50}, each(func(_ *seqio.Chunk, turn *Turn) error {
		return turn.Defer(0, func() error {
			if calls++; calls == 5 {
				return full
			}
			return nil
		})
	}))
	if !errors.Is(err, full) || calls != 5 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestCancellingLeavesASilentPipe(t *testing.T) {
	for _, sent := range []int{0, 5000} {
		r, w := io.Pipe()
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			fmt.Fprint(w, ">r\n"+strings.Repeat("A", sent))
			cancel()
		}()
		if err := Run(ctx, []Input{{Reader: r}}, Config{Threads: 2, ChunkSize: 300}, each(ignore)); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		w.Close()
	}
}

func TestMatesStayInStep(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	first, second := seqtest.Random(rng, 200, 50), seqtest.Random(rng, 200, 300)
	for i := range first {
		first[i].Header, second[i].Header = fmt.Sprintf("r%d/1 a", i), fmt.Sprintf("r%d/2 b", i)
	}
	run := func(first, second []seqtest.Record, shards int) (a, b []byte, err error) {
		inputs := files(t, seqtest.FASTQ(first, 0), seqtest.Gzip(seqtest.FASTQ(second, 0)))
		inputs[0].Mate = &inputs[1]
		for i := 1; i <= shards && err == nil; i++ {
			config := Config{Threads: 3, ChunkSize: 500, KeepRaw: true, Shard: Shard{I: i, N: shards}}
			err = Run(t.Context(), inputs[:1], config, each(func(c *seqio.Chunk, turn *Turn) error {
				return turn.Do(func() error {
					for i := range c.Ends {
						a, b = append(a, c.Raw(i)...), append(b, c.Mate.Raw(i)...)
					}
					return nil
				})
			}))
		}
		return a, b, err
	}
	for _, shards := range []int{1, 2, 7} {
		if a, b, err := run(first, second, shards); err != nil || !bytes.Equal(a, seqtest.FASTQ(first, 0)) || !bytes.Equal(b, seqtest.FASTQ(second, 0)) {
			t.Errorf("%d shards: %v, %d and %d bytes", shards, err, len(a), len(b))
		}
	}
	for want, pair := range map[string][2][]seqtest.Record{
		"ends after 199": {first, second[:199]}, "ends after 150": {first[:150], second},
		"ends after 0": {nil, second}, "out of step: read 1 ": {first, second[1:]},
	} {
		if _, _, err := run(pair[0], pair[1], 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 5))
	letters := make([]byte, 1<<20)
	for i := range letters {
		letters[i] = "ACGT"[rng.IntN(4)]
	}
	genome := func(length int) []byte {
		return seqtest.FASTA([]seqtest.Record{{Header: "x", Letters: strings.Repeat(string(letters), length>>20+1)[:length]}}, 60)
	}
	read := seqtest.Record{Header: "SRR000001.100000 HWI-EAS1:1:1:100:1000 length=72", Letters: string(letters[:72]), Quality: string(letters[:72])}
	for name, inputs := range map[string]func() []Input{
		"genome": func() []Input { return files(b, genome(66e6)) },
		"phage":  func() []Input { return files(b, genome(48e3)) },
		"reads":  func() []Input { return files(b, bytes.Repeat(seqtest.FASTQ([]seqtest.Record{read}, 0), 1e6)) },
		"files":  func() []Input { return slices.Repeat(files(b, genome(1000)), 10_000) },
	} {
		inputs := inputs()
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := Run(b.Context(), inputs, Config{Margin: 30}, each(ignore)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
