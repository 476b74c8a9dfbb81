package parallel

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
	"github.com/oligrep/oligrep/motifs"
)

func compile(t *testing.T, pattern string, options engine.Options) *engine.Searcher {
	t.Helper()
	searcher, err := engine.Compile([]motifs.Pattern{{Text: pattern}}, options)
	if err != nil {
		t.Fatal(err)
	}
	return searcher
}

func findInEach(t *testing.T, searcher *engine.Searcher, records []seqtest.Record) (all []Hit) {
	t.Helper()
	for i, r := range records {
		hits, err := searcher.Find(t.Context(), []byte(r.Letters))
		if err != nil {
			t.Fatal(err)
		}
		for _, hit := range hits {
			all = append(all, Hit{hit, int64(i), strings.Fields(r.Header)[0]})
		}
	}
	return all
}

func TestSearchEqualsFindOnEachRecord(t *testing.T) {
	// Every cut of the repeat goes through a hit, and its last and first letters make one too.
	repeat := seqtest.Record{Header: "repeat", Letters: "GTCA" + strings.Repeat("ACGGTCA", 90_000) + "ACG"}
	records := append(seqtest.Random(rand.New(rand.NewPCG(1, 1)), 40, 20_000), repeat)
	text := seqtest.FASTA(records, 60)
	packed, _ := seqtest.BGZF(text, 60_000)
	for _, options := range []engine.Options{{MaxErrors: 1}, {Circular: true}} {
		searcher := compile(t, "ACGGTCAAC", options)
		want := findInEach(t, searcher, records)
		for threads, data := range map[int][]byte{1: text, 4: packed} {
			var got []Hit
			err := Search(t.Context(), searcher, bytes.NewReader(data), Options{Threads: threads}, func(hit Hit) error {
				got = append(got, hit)
				return nil
			})
			if err != nil || len(want) < 90_000 || !slices.Equal(got, want) {
				t.Errorf("%+v, %d threads: %v, %d hits, want %d", options, threads, err, len(got), len(want))
			}
		}
	}
}

func TestSearchStopsAtOnce(t *testing.T) {
	searcher, enough := compile(t, "ACGT", engine.Options{}), errors.New("enough")
	for _, cancels := range []bool{false, true} {
		ctx, cancel := context.WithCancelCause(t.Context())
		calls := 0
		err := Search(ctx, searcher, strings.NewReader(">a\n"+strings.Repeat("ACGT", 200_000)), Options{Threads: 3}, func(Hit) error {
			if calls++; cancels {
				cancel(enough)
				return nil
			}
			return enough
		})
		if cancel(nil); !errors.Is(err, enough) || calls != 1 {
			t.Errorf("got %v after %d calls", err, calls)
		}
	}
}

func TestSearchReportsDamage(t *testing.T) {
	packed := seqtest.Gzip([]byte(">a\nACGT\n"))
	err := Search(t.Context(), compile(t, "ACGT", engine.Options{}), bytes.NewReader(packed[:len(packed)-1]), Options{}, func(Hit) error { return nil })
	if err == nil || !strings.Contains(err.Error(), "cut off") {
		t.Errorf("got %v", err)
	}
}
