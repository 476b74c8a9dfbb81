package main

import (
	"errors"
	"fmt"
)

// workload is a job, and how many times faster than Sassy oligrep should do it.
type workload struct {
	name   string
	job    job
	target float64
}

func (w workload) String() string { return w.name }

var (
	single      = workload{"single", search(bacterial(1, 20), 2, human), 6}
	primerPanel = workload{"panel", search(panel{count: 200, shortest: 22, longest: 30, source: vibrio}, 2, human), 150}
	guides      = workload{"guides", search(bacterial(312, 23), 3, human), 50}
	hard        = workload{"hard", search(bacterial(96, 23), 5, human), 3}
	repeats     = workload{"repeats", search(panel{count: 96, shortest: 24, longest: 24, source: human}, 2, human), 20}
	nanopore    = workload{"long-reads", search(bacterial(96, 24), 4, longReads), 10}
	illumina    = workload{"short-reads", search(bacterial(96, 24), 2, shortReads), 20}

	workloads = []workload{
		single,
		{"degenerate", search(panel{count: 16, shortest: 20, longest: 20, codes: 3, source: vibrio}, 3, human), 6},
		primerPanel,
		guides,
		hard,
		{"probes", search(bacterial(20, 120), 12, human), 30},
		{"library", search(bacterial(10_000, 24), 2, eColi), 150},
		repeats,
		nanopore,
		illumina,
		{"gzip", single.job.on(humanGzip), 2.5},
	}
)

// race is a job's measurement for both tools. With -solo, Sassy's part is empty.
type race struct {
	ours, theirs *process
	hits         int
	sites        comparison
}

func (b *bench) race(j job) (r race, err error) {
	jobs := []job{j, j.by(sassy)}
	if b.solo {
		jobs = jobs[:1]
	}
	processes, err := b.measure(jobs...)
	if err != nil {
		return r, err
	}
	r.ours = processes[0]
	ours, err := oligrepDialect.readFile(r.ours.output)
	if r.hits = len(ours); err != nil || b.solo {
		return r, err
	}
	r.theirs = processes[1]
	theirs, err := sassyDialect.readFile(r.theirs.output)
	r.sites = compareSites(ours, theirs)
	return r, err
}

// raceAll prints a table with a row for each workload. Tools that disagree are an error only at its end.
func (b *bench) raceAll(list []workload) ([]race, error) {
	tools, columns := []tool{oligrep}, []string{"Workload", "Patterns", "k", "Text", "Hits", "oligrep, s", "MiB"}
	if !b.solo {
		tools, columns = append(tools, sassy), append(columns, "Sassy, s", "MiB", "Ratio", "Target", "Sites")
	}
	if err := b.printSetting("One thread, both strands, whole processes.", tools...); err != nil {
		return nil, err
	}
	printHeader(columns...)
	var races []race
	var disagreements error
	for _, w := range list {
		r, err := b.race(w.job)
		if err != nil {
			return nil, err
		}
		races = append(races, r)
		printRow(r.row(w)...)
		if err := r.sites.err(); err != nil {
			disagreements = errors.Join(disagreements, fmt.Errorf("%s: %w", w, err))
		}
	}
	return races, disagreements
}

func (r race) row(w workload) []string {
	row := []string{
		"`" + w.name + "`", w.job.panel.String(), fmt.Sprint(w.job.errors), w.job.text.title,
		commas(r.hits), figure(r.ours.seconds()), fmt.Sprintf("%.0f", r.ours.peakMiB),
	}
	if r.theirs == nil {
		return row
	}
	ratio, target := r.theirs.over(r.ours), "none"
	if w.target > 0 {
		target = fmt.Sprintf("%gx, %s", w.target, verdict(ratio >= w.target))
	}
	return append(row, figure(r.theirs.seconds()), fmt.Sprintf("%.0f", r.theirs.peakMiB), figure(ratio)+"x", target, r.sites.String())
}

func (b *bench) peers() error {
	list, err := selected(workloads, b.names)
	if err == nil {
		_, err = b.raceAll(list)
	}
	return err
}
