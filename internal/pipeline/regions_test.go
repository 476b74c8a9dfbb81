package pipeline

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

func id(r seqtest.Record) string { return strings.Fields(r.Header)[0] }

func fai(records []seqtest.Record, width int) (index []byte) {
	at := 0
	for i, r := range records {
		index = fmt.Appendf(index, "%s\t%d\t%d\t%d\t%d\n", id(r), len(r.Letters), at+len(r.Header)+2, width, width+1)
		at += len(seqtest.FASTA(records[i:i+1], width))
	}
	return index
}

// selectPlainly returns the records with a space for each letter outside the regions.
func selectPlainly(records []seqtest.Record, regions []seqio.Region) (selected [][]byte) {
	for _, record := range records {
		letters := bytes.Repeat([]byte(" "), len(record.Letters))
		for _, r := range regions {
			if end := min(int(r.End), len(letters)); r.Name == id(record) && int(r.Start) < end {
				copy(letters[r.Start:end], record.Letters[r.Start:])
			}
		}
		selected = append(selected, letters)
	}
	return selected
}

// checkView holds a region's chunk to its record, whose selected letters are in want.
func checkView(c *seqio.Chunk, record seqtest.Record, want []byte, margin int) error {
	from, to := int(c.Offset)+c.From, int(c.Offset)+c.To
	start, end := max(from-margin, 0), min(to+margin, len(want))
	limit := min(from+bytes.IndexByte(append(slices.Clone(want[from:end]), ' '), ' '), end)
	if string(c.Letters) != record.Letters[start:end] || string(c.Header(0)) != record.Header ||
		c.CutStart != (start > 0) || c.CutEnd != (end < len(want)) || start+c.Limit != limit {
		return fmt.Errorf("%s:%d-%d of %d has %d letters from %d, limit %d, cuts %v and %v",
			c.ID(0), from, to, len(want), len(c.Letters), c.Offset, c.Limit, c.CutStart, c.CutEnd)
	}
	return nil
}

// expectRegions runs on the regions, and returns the number of bytes read.
func expectRegions(t *testing.T, in Input, records []seqtest.Record, config Config) (read int64) {
	t.Helper()
	want, got := selectPlainly(records, config.Regions), selectPlainly(records, nil)
	config.Threads, config.Progress = 1, func(n int64) { read += n }
	err := Run(t.Context(), []Input{in}, config, each(func(c *seqio.Chunk, _ *Turn) error {
		owned := got[c.FirstRecord][c.Position(0, c.From):]
		if len(bytes.TrimSpace(owned)) > 0 {
			return fmt.Errorf("%s at %d comes twice or late", c.ID(0), c.Offset)
		}
		copy(owned, c.Letters[c.From:c.To])
		return checkView(c, records[c.FirstRecord], want[c.FirstRecord], config.Margin)
	}))
	if err != nil || !slices.EqualFunc(got, want, bytes.Equal) {
		t.Fatalf("%+v: %v, or other letters than the regions'", config, err)
	}
	return read
}

func TestRegionsAreTheSameWithAndWithoutAnIndex(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	records := seqtest.Random(rng, 9, 80_000)
	text := seqtest.FASTA(records, 60)
	packed, gzi := seqtest.BGZF(text, 3000)
	inputs := files(t, text, packed, text, packed)
	seqtest.Write(t, inputs[0].Name+".fai", fai(records, 60))
	seqtest.Write(t, inputs[1].Name+".fai", fai(records, 60))
	seqtest.Write(t, inputs[1].Name+".gzi", gzi)
	for range 25 {
		config := Config{Margin: rng.IntN(3) * 20, ChunkSize: 100 + rng.IntN(3000)}
		for range 1 + rng.IntN(8) {
			r := records[rng.IntN(len(records))]
			start := int64(max(rng.IntN(5)*len(r.Letters)/4-rng.IntN(100), 0))
			config.Regions = append(config.Regions, seqio.Region{Name: id(r), Start: start, End: start + rng.Int64N(1<<rng.IntN(12))})
		}
		var read [4]int64
		for i, in := range inputs {
			read[i] = expectRegions(t, in, records, config)
		}
		if read[0] > read[2]/2 || read[1] > read[3]/2 {
			t.Fatalf("the indexes saved little: %d bytes were read", read)
		}
	}
}

func TestAStaleIndexIsNotUsed(t *testing.T) {
	letters := strings.Repeat("ACGGTCA", 40)
	records := []seqtest.Record{{Header: "a", Letters: letters}, {Header: "b", Letters: letters[3:]}}
	config := Config{Regions: []seqio.Region{{Name: "b", Start: 130, End: 140}}}
	for name, index := range map[string][]byte{
		"other width":    fai(records, 61),
		"other names":    fai([]seqtest.Record{{Header: "b", Letters: letters}, {Header: "a", Letters: letters[3:]}}, 60),
		"record added":   fai(records[:1], 60),
		"record removed": fai(append(records[:2:2], records[0]), 60),
		"not an index":   []byte("b\tx\n"),
		"older":          fai(records, 60),
	} {
		text := seqtest.FASTA(records, 60)
		in := files(t, text)[0]
		if path := seqtest.Write(t, in.Name+".fai", index); name == "older" {
			if err := os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)); err != nil {
				t.Fatal(err)
			}
		}
		if read := expectRegions(t, in, records, config); read != int64(len(text)) {
			t.Errorf("%s: the index was used", name)
		}
	}
}

func TestARegionsRecordMustBeInSomeInput(t *testing.T) {
	inputs := files(t, []byte(">a\nACGT\n"), []byte(">b\nACGT\n"))
	config := Config{Regions: []seqio.Region{{Name: "b", End: 2}}}
	if err := Run(t.Context(), inputs, config, each(ignore)); err != nil {
		t.Error(err)
	}
	if err := Run(t.Context(), inputs[:1], config, each(ignore)); err == nil || !strings.Contains(err.Error(), `"b"`) {
		t.Errorf("got %v", err)
	}
}
