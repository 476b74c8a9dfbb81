package main

// The commands around a hit are held to what plain code makes of locate's rows.

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

func run(t *testing.T, command string, files ...string) string {
	t.Helper()
	return oligrep(t, "", slices.Concat(strings.Fields(command), densePanel, files)...)
}

func TestCountsAreThoseOfLocate(t *testing.T) {
	records := randomRecords(5, 600_000, 0, 50, 50, 2000, 300_000, 10)
	file := seqtest.File(t, seqtest.FASTA(records, 60))
	names := []string{"a_F", "a_R", "pal"}
	for _, flags := range []string{"", "--best-per-record", "--best", "--region s5_0:1-1000 --region s5_0:200000-500000 --region s5_4"} {
		counts, seen := map[string]int{}, map[string]bool{}
		for _, row := range rowsOf(run(t, "locate --no-header "+flags, file)) {
			pattern := row[patternColumn]
			for _, key := range []string{"", row[strandColumn], row[distanceColumn], row[seqIDColumn]} {
				counts[pattern+key]++
			}
			for key, what := range map[string]string{"sites": row[startColumn] + "-" + row[endColumn], "records": ""} {
				if place := fmt.Sprint(pattern, row[seqIDColumn], " ", what); !seen[place] {
					seen[place] = true
					counts[pattern+key]++
				}
			}
		}
		rows := rowsOf(run(t, "count --no-header "+flags, file))
		for i, name := range names {
			want := []string{name}
			for _, key := range []string{"", "+", "-", "sites", "records", "0", "1"} {
				want = append(want, fmt.Sprint(counts[name+key]))
			}
			if flags == "--best" {
				want = want[:len(want)-1]
			}
			if !slices.Equal(rows[i], want) {
				t.Errorf("count %s: got %v, want %v", flags, rows[i], want)
			}
		}
		var want strings.Builder
		for _, record := range records {
			if id := strings.Fields(record.Header)[0]; !strings.Contains(flags, "region") || strings.Contains(flags, id) {
				fmt.Fprintf(&want, "%s\t%d\t%d\t%d\n", id, counts[names[0]+id], counts[names[1]+id], counts[names[2]+id])
			}
		}
		if got := run(t, "count --no-header --by record "+flags, file); got != want.String() {
			t.Errorf("count --by record %s: %s", flags, firstDifference(got, want.String()))
		}
	}
}

type site struct {
	primer               string
	start, end, distance int
}

// plainProducts returns the first ten columns of amplicon's rows for the pair a, in any order.
func plainProducts(rows [][]string, id string, circle, longest int, multiplex bool) (products []string) {
	byStrand := map[string][]site{}
	for _, row := range rows {
		if row[seqIDColumn] == id && (multiplex || row[patternColumn] != "pal") {
			byStrand[row[strandColumn]] = append(byStrand[row[strandColumn]],
				site{row[patternColumn], number(row[startColumn]), number(row[endColumn]), number(row[distanceColumn])})
		}
	}
	for _, left := range byStrand["+"] {
		for _, right := range byStrand["-"] {
			if right.start < left.start {
				right.start, right.end = right.start+circle, right.end+circle
			}
			length := right.end - left.start + 1
			if right.start < left.start || right.end < left.end || length < 10 || length > min(longest, cmp.Or(circle, longest)) {
				continue
			}
			forward, reverse, strand := left, right, "+"
			if left.primer > right.primer {
				forward, reverse, strand = right, left, "-"
			}
			pair := strings.Replace(forward.primer+"/"+reverse.primer, "a_F/a_R", "a", 1)
			if pair == "a" || multiplex {
				products = append(products, fmt.Sprintf("%s %s %s %d %d %d %s %s %d %d", id, pair, strand, left.start, right.end, length,
					forward.primer, reverse.primer, forward.distance, reverse.distance))
			}
		}
	}
	return products
}

func TestProductsArePairsOfHits(t *testing.T) {
	records := randomRecords(6, slices.Concat([]int{280_000, 0, 5000}, slices.Repeat([]int{90, 400}, 30))...)
	file := seqtest.File(t, seqtest.FASTA(records, 60))
	for _, flags := range []struct{ search, pairing string }{{"", ""}, {"", "--multiplex"}, {"--circular", "--multiplex"}} {
		hits := rowsOf(run(t, "locate --no-header "+flags.search, file))
		command := "amplicon --no-header --min-length 10 --max-length 700 " + flags.search + " " + flags.pairing
		rows, sequences := rowsOf(run(t, command, file)), rowsOf(run(t, command+" --format fasta", file))
		var got, want []string
		letters := map[string]string{}
		for _, record := range records {
			id, circle := strings.Fields(record.Header)[0], 0
			if letters[id] = record.Letters + record.Letters; flags.search != "" {
				circle = len(record.Letters)
			}
			want = append(want, plainProducts(hits, id, circle, 700, flags.pairing != "")...)
		}
		for i, row := range rows {
			got = append(got, strings.Join(row[:10], " "))
			sequence := letters[row[0]][number(row[3])-1 : number(row[4])]
			if row[2] == "-" {
				sequence = string(alphabet.AppendReverseComplement(nil, []byte(sequence)))
			}
			if sequences[2*i+1][0] != sequence || !strings.HasPrefix(sequence, row[10]) {
				t.Fatalf("%s: %v has the letters %s, want %s", command, row, sequences[2*i+1][0], sequence)
			}
			if before := rows[max(0, i-1)]; before[0] == row[0] && cmp.Or(number(before[3])-number(row[3]), number(before[4])-number(row[4])) > 0 {
				t.Fatalf("%s: %v comes before %v", command, before, row)
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if len(want) < 100 || !slices.Equal(got, want) {
			t.Errorf("%s: %d products, want %d: %s", command, len(got), len(want), firstDifference(strings.Join(got, "\n"), strings.Join(want, "\n")))
		}
	}
}

// There are more combinations of primers here than a worker remembers names of.
func TestProductsOfManyPrimersAreNamedAfterThem(t *testing.T) {
	command := strings.Fields("amplicon --no-header --multiplex -q --max-length 700")
	for i, record := range randomRecords(8, slices.Repeat([]int{6}, 20)...) {
		command = append(command, "-p", fmt.Sprintf("p%d_%c=%s", i/2, "FR"[i%2], record.Letters))
	}
	names := map[string]bool{}
	for _, row := range rowsOf(oligrep(t, "", append(command, seqtest.File(t, seqtest.FASTA(randomRecords(9, 200_000), 60)))...)) {
		forward, reverse := row[6], row[7]
		want := forward + "/" + reverse
		if pair, isForward := strings.CutSuffix(forward, "_F"); isForward && reverse == pair+"_R" {
			want = pair
		}
		if names[want] = true; row[1] != want {
			t.Fatalf("%v is named %s, want %s", row, row[1], want)
		}
	}
	if len(names) < 150 {
		t.Errorf("only %d combinations have a product", len(names))
	}
}

func TestFilterWritesTheReadsWithHits(t *testing.T) {
	var (
		reads    [2][]seqtest.Record
		files    [2]string
		patterns [2]map[string]map[string]bool
	)
	for mate := range 2 {
		reads[mate] = randomRecords(uint64(8+mate), slices.Repeat([]int{100, 0, 40, 250}, 900)...)
		for i := range reads[mate] {
			reads[mate][i].Header = fmt.Sprint(i, " mate ", mate)
		}
		files[mate], patterns[mate] = seqtest.File(t, seqtest.FASTQ(reads[mate], 0)), map[string]map[string]bool{}
		for _, row := range rowsOf(run(t, "locate --no-header", files[mate])) {
			if patterns[mate][row[seqIDColumn]] == nil {
				patterns[mate][row[seqIDColumn]] = map[string]bool{}
			}
			patterns[mate][row[seqIDColumn]][row[patternColumn]] = true
		}
	}
	type found = map[string]bool
	for flags, selects := range map[string]func(a, b found) bool{
		"":                  func(a, b found) bool { return len(a)+len(b) > 0 },
		"-v":                func(a, b found) bool { return len(a)+len(b) == 0 },
		"--pair both":       func(a, b found) bool { return len(a) > 0 && len(b) > 0 },
		"--pair both --all": func(a, b found) bool { return len(a) == 3 && len(b) == 3 },
		"--all": func(a, b found) bool {
			return (a["a_F"] || b["a_F"]) && (a["a_R"] || b["a_R"]) && (a["pal"] || b["pal"])
		},
	} {
		dir := t.TempDir()
		outputs, args := []string{"-o", "--out2", "--unmatched", "--unmatched2"}, []string{files[0], "--in2", files[1]}
		for _, flag := range outputs {
			args = append(args, flag, filepath.Join(dir, flag))
		}
		run(t, "filter "+flags, args...)
		for n, flag := range outputs {
			var want []seqtest.Record
			for i, read := range reads[n%2] {
				if id := fmt.Sprint(i); selects(patterns[0][id], patterns[1][id]) == (n < 2) {
					want = append(want, read)
				}
			}
			got, err := os.ReadFile(filepath.Join(dir, flag))
			if want := string(seqtest.FASTQ(want, 0)); err != nil || want == "" || string(got) != want {
				t.Errorf("filter %s, %s: %v, %s", flags, flag, err, firstDifference(string(got), want))
			}
		}
	}
}
