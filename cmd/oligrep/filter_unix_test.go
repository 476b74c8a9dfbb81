//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

func TestSplitNeedsFewOpenFiles(t *testing.T) {
	barcodes := randomRecords(11, slices.Repeat([]int{24}, 1000)...)
	reads := slices.Concat(barcodes, barcodes)
	dir := t.TempDir()
	command := exec.Command("sh", "-c", `ulimit -n 256 && exec oligrep filter -k2 -f "$1" "$2" --split "$3" --split-suffix .fq.gz`,
		"sh", seqtest.File(t, seqtest.FASTA(barcodes, 0)), seqtest.File(t, seqtest.FASTQ(reads, 0)), dir)
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	if files, _ := filepath.Glob(filepath.Join(dir, "*")); len(files) != len(barcodes)+1 {
		t.Errorf("got %d files, want one for each barcode and one for ties", len(files))
	}
	for _, i := range []int{0, 500, 999} {
		got := oligrep(t, "", "filter", "-p", "N", filepath.Join(dir, fmt.Sprintf("s11_%d.fq.gz", i)))
		if want := string(seqtest.FASTQ([]seqtest.Record{barcodes[i], barcodes[i]}, 0)); got != want {
			t.Errorf("barcode %d: got %q, want %q", i, got, want)
		}
	}
}
