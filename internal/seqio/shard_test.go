package seqio_test

import (
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

func readShards(inputs []seqio.Input, n int, options seqio.Options) (*seqtest.Assembler, error) {
	a := &seqtest.Assembler{Options: options}
	for i := 1; i <= n; i++ {
		parts, err := seqio.Shard{I: i, N: n}.Parts(inputs)
		if err != nil {
			return nil, err
		}
		a.NextShard()
		for _, part := range parts {
			if err := assemble(a, part); err != nil {
				return nil, err
			}
		}
	}
	return a, nil
}

func TestShardsTileTheInput(t *testing.T) {
	rng, dir := rand.New(rand.NewPCG(6, 6)), t.TempDir()
	names := slices.Sorted(maps.Keys(layouts))
	for round := range 60 {
		var inputs []seqio.Input
		var want []seqtest.Record
		for file := range 1 + rng.IntN(2)*rng.IntN(5) {
			text, records := randomText(rng, []int{1, 3, 20}[rng.IntN(3)], 600)
			text = layouts[names[rng.IntN(len(names))]](text)
			switch rng.IntN(7) {
			case 0:
				text = seqtest.Gzip(text)
			case 1, 2:
				text, _ = seqtest.BGZF(text, 200+rng.IntN(500))
			case 3:
				text, records = nil, nil
			}
			inputs = append(inputs, seqio.Input{Name: seqtest.Write(t, filepath.Join(dir, strconv.Itoa(file)), text)})
			want = append(want, records...)
		}
		options := randomOptions(rng)
		options.ChunkSize = 50 + rng.IntN(1000)
		for _, n := range []int{1, 2, 7, 64} {
			a, err := readShards(inputs, n, options)
			if err != nil {
				t.Fatalf("round %d, %d shards, %+v: %v", round, n, options, err)
			}
			expectRecords(t, a, want)
		}
	}
}

func TestShardsMayMeetAtEveryByte(t *testing.T) {
	const text = ">a >b\r\nACGTAC\r\n;GG >c\r\n\r\nGT;AC GTAC\n \ufeff>d\n>e\nTTTTTTTTT"
	want := []seqtest.Record{{Header: "a >b", Letters: "ACGTACGT;ACGTAC"}, {Header: "d"}, {Header: "e", Letters: "TTTTTTTTT"}}
	inputs := []seqio.Input{{Name: seqtest.File(t, []byte(text))}}
	for margin := range 5 {
		a, err := readShards(inputs, len(text)+3, seqio.Options{Margin: margin})
		if err != nil {
			t.Fatalf("margin %d: %v", margin, err)
		}
		expectRecords(t, a, want)
	}
}

func TestShardsOfOneLongLineAreEven(t *testing.T) {
	const n, each = 3, seqio.MaxHeader
	text := []byte(">a\n" + strings.Repeat("A", n*each))
	packed, _ := seqtest.BGZF(text, 60_000)
	for _, data := range [][]byte{text, packed, seqtest.Gzip(text)} {
		inputs := []seqio.Input{{Name: seqtest.File(t, data)}}
		for i := 1; i <= n; i++ {
			r := seqio.NewReader(must(seqio.Shard{I: i, N: n}.Parts(inputs))[0], seqio.Options{Margin: 20})
			if err := r.Open(); err != nil {
				t.Fatal(err)
			}
			owned := 0
			for c, err := r.Next(); err == nil; c, err = r.Next() {
				owned += c.To - c.From
			}
			if r.Close(); owned < each*9/10 || owned > each*11/10 {
				t.Errorf("shard %d of %d bytes owns %d letters, want about %d", i, len(data), owned, each)
			}
		}
	}
}

func TestShardsRefuseStreamsAndBadNumbers(t *testing.T) {
	if _, err := (seqio.Shard{I: 1, N: 2}).Parts([]seqio.Input{stream(nil)}); err == nil {
		t.Error("a stream was shared")
	}
	for _, text := range []string{"0/2", "3/2", "1", "1/x", "-1/-1"} {
		if shard, err := seqio.ParseShard(text); err == nil {
			t.Errorf("%q gave %v", text, shard)
		}
	}
	if shard := must(seqio.ParseShard("2/7")); shard != (seqio.Shard{I: 2, N: 7}) {
		t.Errorf("2/7 gave %v", shard)
	}
}
