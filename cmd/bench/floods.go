package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
)

// floodBound is the most that a plan may take, as a multiple of the automaton's time.
const floodBound = 3.0

// repeat is a text that is one unit over and over.
type repeat struct{ name, unit string }

// likeness is how much the patterns have in common with the repeat.
type likeness string

const (
	unrelated likeness = "unrelated"
	// half patterns begin with the repeat, so that some of their pieces match everywhere.
	half likeness = "half"
	// near patterns are the repeat with one change too many, so that nearly all pieces do.
	near likeness = "near"
)

type flood struct {
	repeat                repeat
	likeness              likeness
	count, length, errors int
	noGaps                bool
	// inGenome is set if the repeat comes after ordinary DNA, for which the plan was made.
	inGenome bool
}

func (f flood) String() string {
	place := "alone"
	if f.inGenome {
		place = "in-genome"
	}
	return fmt.Sprintf("%s/%s/%s/%s/length=%d/errors=%d/r=%d",
		f.repeat.name, f.likeness, place, errorFlag(f.noGaps)[1:], f.length, f.errors, f.count)
}

func (b *bench) floodCases() ([]flood, error) {
	satellite, err := b.cut(bacterial(1, 171)) // as long as human alpha satellite
	if err != nil {
		return nil, err
	}
	shapes := []flood{
		{count: 1, length: 20, errors: 2}, {count: 200, length: 24, errors: 2}, {count: 312, length: 23, errors: 3},
		{count: 20, length: 120, errors: 12}, {count: 2000, length: 24, errors: 1},
	}
	var cases []flood
	for _, r := range []repeat{{"poly-a", "A"}, {"ca", "CA"}, {"telomere", "TTAGGG"}, {"satellite", satellite[0]}, {"all-n", "N"}} {
		for _, l := range []likeness{unrelated, half, near} {
			if r.unit == "N" && l == near {
				continue // such patterns match any text
			}
			for _, f := range shapes {
				for _, noGaps := range []bool{false, true} {
					f.repeat, f.likeness, f.noGaps = r, l, noGaps
					inGenome := f
					inGenome.inGenome = true
					cases = append(cases, f, inGenome)
				}
			}
		}
	}
	return selected(cases, b.names)
}

// resemble gives a bacterial pattern the flood's likeness to its repeat.
func (f flood) resemble(pattern string, random *rand.Rand) string {
	unit := f.repeat.unit
	letters := []byte(strings.Repeat(unit, len(pattern)/len(unit)+2)[random.IntN(len(unit)):][:len(pattern)])
	switch f.likeness {
	case half:
		return string(letters[:len(pattern)/2]) + pattern[len(pattern)/2:]
	case near:
		for _, i := range random.Perm(len(letters))[:f.errors+1] {
			letters[i] = strings.ReplaceAll("ACGT", string(letters[i]), "")[random.IntN(3)]
		}
		return string(letters)
	}
	return pattern
}

func (b *bench) floodTrials(f flood) (plan, automaton trial, err error) {
	patterns, err := b.cut(bacterial(f.count, f.length))
	if err != nil {
		return plan, automaton, err
	}
	random := rand.New(rand.NewPCG(b.seed, 0))
	for i := range patterns {
		patterns[i] = f.resemble(patterns[i], random)
	}
	q := newQuery(patterns, f.errors, f.noGaps, bytes.Repeat([]byte(f.repeat.unit), 16<<20/len(f.repeat.unit)))
	if f.inGenome {
		genome, err := b.letters(eColi)
		if err != nil {
			return plan, automaton, err
		}
		q.leadIn = genome[:batchLetters]
	}
	if plan, err = q.fitText(); err != nil {
		return plan, automaton, err
	}
	automaton, err = q.run("automaton", enoughTime)
	err = errors.Join(err, automaton.agrees(plan), q.improve(&plan, b.runs-1), q.improve(&automaton, b.runs-1))
	if err == nil && automaton.outcome != finished {
		err = fmt.Errorf("the automaton was %s", automaton.outcome)
	}
	return plan, automaton, err
}

// floods prints the worst case of each text and likeness.
func (b *bench) floods() error {
	cases, err := b.floodCases()
	if err != nil {
		return err
	}
	if err := b.printSetting(fmt.Sprintf("Searching text in memory, on one thread, both strands. Best of %d runs.", b.runs)); err != nil {
		return err
	}
	printHeader("Worst case of its kind", "Plan", "ms", "Automaton, ms", "Ratio", fmt.Sprintf("At most %gx", floodBound))
	var raw rawTable
	var worst float64
	var row []string
	for i, f := range cases {
		plan, automaton, err := b.floodTrials(f)
		if err != nil {
			return fmt.Errorf("%s: %w", f, err)
		}
		raw.add(f.String(), plan, automaton)
		ratio := float64(plan.time()) / float64(automaton.time())
		if b.verbose {
			fmt.Fprintf(os.Stderr, "%s: %s is %.2fx the automaton\n", f, plan.engine, ratio)
		}
		if ratio > worst {
			worst = ratio
			row = []string{"`" + f.String() + "`", plan.engine, milliseconds(plan.time()), milliseconds(automaton.time()), figure(ratio) + "x", verdict(ratio <= floodBound)}
		}
		if i+1 == len(cases) || cases[i+1].repeat != f.repeat || cases[i+1].likeness != f.likeness {
			printRow(row...)
			worst = 0
		}
	}
	return b.save("floods.tsv", raw.String())
}
