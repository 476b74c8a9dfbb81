package main

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestSelectingByParts(t *testing.T) {
	cells, err := selected(gridCells(), []string{"human/length=8/r=1", "at-rich/m/r=10/errors=300"})
	want := "[human/k/length=8/errors=0/r=1 human/k/length=8/errors=1/r=1 human/m/length=8/errors=1/r=1 " +
		"human/k/length=8/errors=2/r=1 human/m/length=8/errors=2/r=1 at-rich/m/length=1000/errors=300/r=10]"
	if got := fmt.Sprint(cells); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
	if _, err := selected(workloads, []string{"single", "reads"}); err == nil {
		t.Error("an unknown name was accepted")
	}
}

func TestOnlyFinishedEnginesWin(t *testing.T) {
	c := contest{
		cell: cellAt(human, false, 24, 10, 100),
		plan: trial{engine: "hashing", outcome: finished, compile: 10, scan: 20, estimate: 1},
		forced: []trial{
			{engine: "dp", outcome: cancelled, scan: 1},
			{engine: "shift-or", outcome: refused},
			{engine: "myers", outcome: finished, compile: 15, scan: 10},
			{engine: "automaton", outcome: finished, scan: 20},
		},
	}
	if c.winner().engine != "automaton" || c.ratio() != 1.5 {
		t.Errorf("%s wins by %v", c.winner().engine, c.ratio())
	}
	var picture struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(engineMap([]contest{c})), &picture); err != nil {
		t.Fatal(err)
	}
	if marks := slices.DeleteFunc(picture.Texts, func(s string) bool { return s != "au" }); len(marks) != 2 {
		t.Errorf("the winner is marked %d times, not in its cell and the legend", len(marks))
	}
	if c.forced = c.forced[:2]; c.ratio() != 1 {
		t.Errorf("the plan loses by %v to engines that did not finish", c.ratio())
	}
}

func TestTrialsCountEachHitOnceAcrossBatches(t *testing.T) {
	text := randomGenome(2*batchLetters + 1000)
	var patterns []string
	for _, start := range []int{0, batchLetters - 10, batchLetters, len(text) - 30} {
		patterns = append(patterns, string(text[start:start+30]))
	}
	q := newQuery(patterns, 1, false, text)
	q.letters = len(text)
	if got, err := q.run("", time.Hour); err != nil || got.outcome != finished || got.hits != len(patterns) {
		t.Errorf("got %+v, %v", got, err)
	}
	if got, err := q.run("dp", 0); err != nil || got.outcome != cancelled {
		t.Errorf("without time, got %+v, %v", got, err)
	}
}

func TestFigures(t *testing.T) {
	got := strings.Join([]string{figure(0.012345), figure(1.5), figure(152.4), figure(2048), commas(1_020_003), commas(999)}, " ")
	if want := "0.0123 1.50 152 2048 1,020,003 999"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
