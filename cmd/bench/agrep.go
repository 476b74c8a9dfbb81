package main

import (
	"bytes"
	"fmt"
	"os"
)

// wordSearch is a word, and the errors allowed in it.
type wordSearch struct {
	word   string
	errors int
}

func (w wordSearch) String() string { return fmt.Sprintf("%s/%d", w.word, w.errors) }

func wordSearches() (searches []wordSearch) {
	for _, word := range []string{"pronunciation", "matching", "water", "the"} {
		for k := range min(4, (len(word)+1)/2) {
			searches = append(searches, wordSearch{word, k})
		}
	}
	return searches
}

// agreps times counting the lines of a dictionary that hold a word.
func (b *bench) agreps() error {
	searches, err := selected(wordSearches(), b.names)
	if err != nil {
		return err
	}
	text, err := b.path(english)
	if err != nil {
		return err
	}
	if err := b.printSetting("Whole processes, one thread, `-c`.", oligrep, agrep, treAgrep); err != nil {
		return err
	}
	printHeader("Word", "k", "Lines", "oligrep, s", "Speed over `agrep`", "Speed over `tre-agrep`")
	for _, s := range searches {
		var processes []*process
		for _, command := range [][]string{{b.oligrep, "agrep"}, {string(agrep)}, {string(treAgrep)}} {
			// The text has a few bytes of Latin-1, at which tre-agrep would stop in a UTF-8 locale.
			processes = append(processes, &process{args: append(command, "-c", fmt.Sprint("-", s.errors), s.word, text), env: []string{"LC_ALL=C"}})
		}
		if err := b.time(processes...); err != nil {
			return err
		}
		lines, err := sameOutput(processes[0], processes[2])
		if err != nil {
			return fmt.Errorf("%s: %w", s, err)
		}
		ours := processes[0]
		printRow(s.word, fmt.Sprint(s.errors), lines, figure(ours.seconds()), figure(processes[1].over(ours))+"x", figure(processes[2].over(ours))+"x")
	}
	return nil
}

func sameOutput(ours, theirs *process) (string, error) {
	got, err := os.ReadFile(ours.output)
	if err != nil {
		return "", err
	}
	want, err := os.ReadFile(theirs.output)
	if err == nil && !bytes.Equal(got, want) {
		err = fmt.Errorf("oligrep prints %q, and %s %q", got, theirs.args[0], want)
	}
	return string(bytes.TrimSpace(got)), err
}
