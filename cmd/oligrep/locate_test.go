package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
)

// The columns of locate's table.
const (
	seqIDColumn = iota
	patternColumn
	strandColumn
	startColumn
	endColumn
	distanceColumn
)

var panel = []string{"-p", "a=GATTACAGG", "-p", "b=CCGTAGTTCAAC", "-p", "c=TTGRCAGTAGCT"}

// genome returns records of which some span many chunks, with the best hits late in them.
func genome() (fasta string, records map[string]string) {
	random := rand.New(rand.NewPCG(1, 2))
	records = map[string]string{}
	for i, length := range []int{700_000, 0, 3000, 40, 300_000} {
		letters := make([]byte, length)
		for at := range letters {
			letters[at] = "ACGT"[random.IntN(4)]
		}
		id := fmt.Sprint("r", i)
		records[id] = string(letters)
		if i == 0 {
			records[id] = strings.NewReplacer("GATTACAGG", "GATTCCAGG", "CCTGTAATC", "CCTGGAATC").Replace(records[id]) + "GATTACAGG"
		}
		fasta += ">" + id + "\n" + records[id] + "\n"
	}
	return fasta, records
}

func locate(t *testing.T, fasta string, flags ...string) [][]string {
	t.Helper()
	return rowsOf(oligrep(t, fasta, slices.Concat([]string{"locate", "--no-header"}, panel, flags)...))
}

func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// lowest keeps the rows of lowest distance among those that agree in a column.
func lowest(rows [][]string, column int) [][]string {
	least := map[string]int{}
	for _, row := range rows {
		if d, seen := least[row[column]]; !seen || number(row[distanceColumn]) < d {
			least[row[column]] = number(row[distanceColumn])
		}
	}
	return slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return number(row[distanceColumn]) != least[row[column]] })
}

func wantRows(t *testing.T, what string, got, want [][]string) {
	t.Helper()
	if len(want) == 0 || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("%s: got %d rows, want %d:\n%v\n%v", what, len(got), len(want), got[:min(len(got), 3)], want[:min(len(want), 3)])
	}
}

func TestSelectionsAreSubsetsOfAllHits(t *testing.T) {
	t.Parallel()
	fasta, _ := genome()
	all := locate(t, fasta, "-k2", "-j1")
	inside := slices.DeleteFunc(slices.Clone(all), func(row []string) bool {
		return row[seqIDColumn] != "r0" || number(row[startColumn]) < 200_001 || number(row[endColumn]) > 600_000
	})
	for flags, want := range map[string][][]string{
		"-k2":                            all,
		"-k2 --best":                     lowest(all, patternColumn),
		"--best":                         lowest(all, patternColumn),
		"-k2 --best-per-record":          lowest(all, seqIDColumn),
		"-k2 --best --best-per-record":   lowest(lowest(all, patternColumn), seqIDColumn),
		"-k2 --region r0:200,001-600000": inside,
	} {
		wantRows(t, flags, locate(t, fasta, strings.Fields(flags+" -j3")...), want)
	}
}

func TestFlanksCrossChunkBorders(t *testing.T) {
	t.Parallel()
	const flank = 4000
	fasta, records := genome()
	got := locate(t, fasta, "-k1", "--flank", strconv.Itoa(flank))
	want := locate(t, fasta, "-k1")
	for i, row := range want {
		record, from, to := records[row[seqIDColumn]], number(row[startColumn])-1, number(row[endColumn])
		before, after := record[max(from-flank, 0):from], record[to:min(to+flank, len(record))]
		if row[strandColumn] == "-" {
			before, after = reverseComplement(after), reverseComplement(before)
		}
		want[i] = append(row, before, after)
	}
	wantRows(t, "flanks", got, want)
}

func reverseComplement(letters string) string {
	return string(alphabet.AppendReverseComplement(nil, []byte(letters)))
}

// Rows that outgrow the spools must come back whole and in order.
func TestDenseRecordsPassThroughSpools(t *testing.T) {
	t.Parallel()
	const length = 120_000
	fasta := ">a\nAAAC" + strings.Repeat("A", length) + "\n>b\nAAAA\n"
	sam := rowsOf(oligrep(t, fasta, "locate", "-p", "AAAA", "-m1", "--best-per-record", "--format", "sam"))
	const headerLines, hits = 4, length - 3
	if len(sam) != headerLines+hits+1 || sam[2][2] != fmt.Sprint("LN:", length+4) || sam[3][1] != "SN:b" {
		t.Fatalf("got %d lines, from %v", len(sam), sam[:headerLines])
	}
	for i, row := range sam[headerLines:][:hits] {
		if number(row[3]) != i+5 {
			t.Fatalf("hit %d is %v", i, row)
		}
	}
}
