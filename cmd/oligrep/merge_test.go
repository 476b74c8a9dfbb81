package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

// Short patterns with errors have a site on nearly every border.
var densePanel = []string{"-p", "a_F=GATTACA", "-p", "a_R=CCGTAGT", "-p", "pal=ACGCGT", "-k1", "-q"}

func randomRecords(seed uint64, lengths ...int) (records []seqtest.Record) {
	random := rand.New(rand.NewPCG(seed, 7))
	for i, length := range lengths {
		letters, quality := make([]byte, length), make([]byte, length)
		for at := range letters {
			letters[at], quality[at] = "ACGT"[random.IntN(4)], byte('#'+random.IntN(40))
		}
		records = append(records, seqtest.Record{Header: fmt.Sprintf("s%d_%d note", seed, i), Letters: string(letters), Quality: string(quality)})
	}
	return records
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	long := seqtest.FASTA(randomRecords(1, 150_000, 0, 9, 40_000, 300, 400_000), 70)
	blocked, _ := seqtest.BGZF(long, 3000)
	reads := seqtest.FASTQ(randomRecords(2, slices.Repeat([]int{150, 30, 700}, 400)...), 0)
	var small []string
	for seed := range uint64(30) {
		small = append(small, seqtest.File(t, seqtest.FASTA(randomRecords(3+seed, slices.Repeat([]int{2000}, int(seed%3))...), 60)))
	}
	inputs := map[string][]string{
		"plain": {seqtest.File(t, long)}, "bgzf": {seqtest.File(t, blocked)}, "gzip": {seqtest.File(t, seqtest.Gzip(long))},
		"reads": {seqtest.File(t, reads)}, "many": small,
	}
	cases := []struct {
		input, command string
		counts         []int
	}{
		{"plain", "locate", []int{1, 2, 7, 64}},
		{"plain", "count", []int{1, 2, 7, 64}},
		{"plain", "amplicon --max-length 300 --multiplex", []int{1, 2, 7, 64}},
		{"reads", "filter --annotate", []int{1, 2, 7, 64}},
		{"plain", "locate --format sam --flank 30 --with-file", []int{7}},
		{"plain", "locate --format pretty --best-per-record", []int{7}},
		{"plain", "locate --circular --format jsonl", []int{7}},
		{"plain", "count --by record --value sites --best-per-record", []int{7}},
		{"plain", "filter -v", []int{7}},
		{"bgzf", "locate --format gff3", []int{7}},
		{"bgzf", "amplicon --format fasta --trim-primers", []int{7}},
		{"gzip", "locate --format sam", []int{2, 7}},
		{"gzip", "count --by record", []int{7}},
		{"gzip", "amplicon --format pretty --max-length 500", []int{7}},
		{"reads", "amplicon --format fastq", []int{7}},
		{"reads", "filter -c --all", []int{7}},
		{"reads", "count --best-per-record --format multiqc", []int{7}},
		{"many", "locate --with-file --format csv", []int{7}},
		{"many", "count --by file", []int{7, 64}},
	}
	for _, c := range cases {
		t.Run(c.input+" "+c.command, func(t *testing.T) {
			t.Parallel()
			args := slices.Concat(strings.Fields(c.command), densePanel, inputs[c.input])
			want := oligrep(t, "", args...)
			if strings.Count(want, "\n") < 3 && !strings.Contains(c.command, "-c") {
				t.Fatalf("the single run has too little to compare: %q", want)
			}
			for _, n := range c.counts {
				dir, shards := t.TempDir(), make([]string, n)
				for i := range shards {
					shards[i] = filepath.Join(dir, fmt.Sprint(i, []string{"", ".gz", ".zst"}[i%3]))
					oligrep(t, "", slices.Concat(args, []string{"--shard", fmt.Sprintf("%d/%d", n-i, n), "-o", shards[i]})...)
				}
				if got := oligrep(t, "", append([]string{"merge"}, shards...)...); got != want {
					t.Errorf("%d shards: %s", n, firstDifference(got, want))
				}
			}
		})
	}
}

func firstDifference(got, want string) string {
	gotLines, wantLines := strings.Split(got+"\nEND", "\n"), strings.Split(want+"\nEND", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			return fmt.Sprintf("line %d is %.200q, want %.200q", i+1, gotLines[i], wantLines[i])
		}
	}
	return "no difference"
}

// testdata/shards holds shards of every format that was ever released. Add to them, but never remake them.
func TestStoredShardsStillMerge(t *testing.T) {
	runs, _ := filepath.Glob("testdata/shards/*")
	if len(runs) == 0 {
		t.Fatal("there are no stored shards")
	}
	for _, run := range runs {
		parts, _ := filepath.Glob(filepath.Join(run, "part*"))
		want, err := os.ReadFile(filepath.Join(run, "merged"))
		if got := oligrep(t, "", append([]string{"merge"}, parts...)...); err != nil || got != string(want) {
			t.Errorf("%s: %v, %s", run, err, firstDifference(got, string(want)))
		}
	}
}
