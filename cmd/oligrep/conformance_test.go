package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
)

type conformanceCase struct {
	Name              string
	Flags             []string
	Patterns, Records [][2]string
	Hits              [][7]any
}

func TestConformance(t *testing.T) {
	lines, err := os.ReadFile("../../testdata/conformance.jsonl")
	if err != nil || len(lines) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for line := range strings.Lines(string(lines)) {
		var c conformanceCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Name, c.run)
	}
}

func (c conformanceCase) run(t *testing.T) {
	t.Parallel()
	args := append([]string{"locate", "--no-header"}, c.Flags...)
	for _, pattern := range c.Patterns {
		args = append(args, "-p", pattern[0]+"="+pattern[1])
	}
	var fasta, got, want strings.Builder
	for _, record := range c.Records {
		fmt.Fprintf(&fasta, ">%s\n%s\n", record[0], record[1])
	}
	for _, row := range rowsOf(oligrep(t, fasta.String(), args...)) {
		fmt.Fprintln(&got, row[:7])
	}
	for _, hit := range c.Hits {
		fmt.Fprintln(&want, hit)
	}
	if got.String() != want.String() {
		t.Errorf("oligrep %s\ngot:\n%swant:\n%s", strings.Join(args, " "), &got, &want)
	}
}
