package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

// Records of many chunks go through the joiner, and the short ones between them past it.
func TestFilterRoutesLongRecords(t *testing.T) {
	const a, b, nearA = "GATTACAGGCTTCATGCCATAGCT", "CCGTAGTTGACCATCGAAGTCTGA", "GATTACAGGCTACATGCCATAGCT"
	sites := []map[int]string{
		{}, {20: a}, {1_400_000: nearA}, {}, {10: nearA, 300_000: b}, {100: a, 550_000: b}, {}, {5: nearA, 500_000: a},
	}
	notes := []string{"", "a strand=+ distance=0", "a strand=+ distance=1", "", "b strand=+ distance=0", "a strand=+ distance=0", "", "a strand=+ distance=0"}
	records := randomRecords(3, 1_300_000, 90, 1_500_000, 70, 600_000, 600_000, 600_000, 600_000)
	for i, r := range records {
		for at, site := range sites[i] {
			r.Letters = r.Letters[:at] + site + r.Letters[at+len(site):]
		}
		records[i] = r
	}
	fasta := func(annotated bool, indices ...int) string {
		var chosen []seqtest.Record
		for n, i := range indices {
			if chosen = append(chosen, records[i]); annotated && notes[i] != "" {
				chosen[n].Header += " pattern=" + notes[i]
			}
		}
		return string(seqtest.FASTA(chosen, 60))
	}
	// The last line lacks its end, which filter adds.
	file := seqtest.File(t, []byte(strings.TrimSuffix(fasta(false, 0, 1, 2, 3, 4, 5, 6, 7), "\n")))
	reads := seqtest.File(t, seqtest.FASTQ(records, 0))
	t.Chdir(t.TempDir())

	for flags, want := range map[string]map[string]string{
		file + " --unmatched rest":                  {"": fasta(false, 1, 2, 4, 5, 7), "rest": fasta(false, 0, 3, 6)},
		file + " -v":                                {"": fasta(false, 0, 3, 6)},
		file + " -v --annotate --unmatched rest":    {"": fasta(false, 0, 3, 6), "rest": fasta(true, 1, 2, 4, 5, 7)},
		file + " --all":                             {"": fasta(false, 4, 5)},
		file + " --all --annotate --unmatched rest": {"": fasta(true, 4, 5), "rest": fasta(true, 0, 1, 2, 3, 6, 7)},
		file + " --region s3_2:1400001-1400024 --region s3_5:200-550023": {"": fasta(false, 2)},
		file + " -c --split bins": {
			"": "5\n", "bins/a.fasta": fasta(false, 1, 2, 7), "bins/b.fasta": fasta(false, 4), "bins/_ties.fasta": fasta(false, 5),
		},
		reads + " -c":       {"": "5\n"},
		reads + " -c --all": {"": "2\n"},
		reads + " --all":    {"": string(seqtest.FASTQ(records[4:6], 0))},
	} {
		for _, threads := range []int{1, 3} {
			command := fmt.Sprintf("filter -q -m 1 -j %d -p a=%s -p b=%s %s", threads, a, b, flags)
			stdout := oligrep(t, "", strings.Fields(command)...)
			for name, want := range want {
				got, err := []byte(stdout), error(nil)
				if name != "" {
					got, err = os.ReadFile(filepath.FromSlash(name))
				}
				if err != nil || string(got) != want {
					t.Errorf("%s, output %q: %v, %s", command, name, err, firstDifference(string(got), want))
				}
			}
		}
	}
}
