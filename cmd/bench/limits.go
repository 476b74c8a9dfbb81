package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/oligrep/oligrep/internal/simd"
)

// quantity is what a limit bounds.
type quantity int

const (
	// peakMemory is that of the only job, in MiB.
	peakMemory quantity = iota
	// shardedTime is the CPU time of all shards of the only job, over its own.
	shardedTime
	// threadGain is the speed of two threads on the only job over that of one. Its bound is a floor.
	threadGain
	// The others are the first job's over the second's.
	timeRatio
	timePerBaseRatio
	memoryRatio
	// speedUp is the second job's time over the first's. Its bound is a floor.
	speedUp
)

type limit struct {
	name, what string
	quantity   quantity
	bound      float64
	jobs       []job
}

func (l limit) String() string { return l.name }

func memoryLimits() []limit {
	within := func(name string, miB float64, j job) limit {
		what := fmt.Sprintf("Peak of `%s -j 2 -k %d`: %s, on %s", cmp.Or(j.command, "locate"), j.errors, j.panel, j.text.title)
		return limit{"memory/" + name, what, peakMemory, miB, []job{j.twoThreads()}}
	}
	full := search(bacterial(500, 24), 3, human)
	return []limit{
		within("long-record", 64, full),
		within("long-line", 64, full.on(human3GbpOneLine)),
		within("reads", 64, full.on(shortReads)),
		within("gzip", 64, full.on(humanGzip)),
		within("filter", 64, full.on(human3GbpOneLine).as("filter")),
		within("many-hits", 64, search(bacterial(500, 13), 1, human)),
		within("dense-hits", 64, search(panel{count: 500, shortest: 24, longest: 24, source: polyA}, 3, polyA)),
		within("library", 1024, search(bacterial(100_000, 24), 2, eColi)),
	}
}

func scalingLimits() []limit {
	var limits []limit
	add := func(name, what string, q quantity, bound float64, jobs ...job) {
		limits = append(limits, limit{name, what, q, bound, jobs})
	}
	for _, w := range workloads {
		add("mismatches/"+w.name, "Time of `-m` over `-k`", timeRatio, 1, w.job.mismatches(), w.job)
	}
	for _, w := range []workload{single, primerPanel} {
		add("seqkit/"+w.name, "Speed over `seqkit locate`, with `-m 2`", speedUp, 200, w.job.mismatches(), w.job.mismatches().by(seqkit))
	}
	add("fuzznuc/single", "Speed over `fuzznuc`, with `-m 2`", speedUp, 40, single.job.mismatches(), single.job.by(fuzznuc))
	for _, w := range []workload{guides, hard, illumina} {
		add("threads/"+w.name, "Speed of two threads over one", threadGain, 1.8, w.job)
	}
	add("threads/guides/tenfold-text", "The same on ten times the text", threadGain, 1.8, guides.job.on(humanTenfold))
	add("threads/bgzf", "Speed of two threads over one", threadGain, 1.6, single.job.on(humanBGZF))

	j := primerPanel.job
	add("tenfold/text", "Time of `panel` on ten times the text", timeRatio, 10.5, j.on(humanTenfold), j)
	add("tenfold/text-memory", "Memory of `panel` on ten times the text", memoryRatio, 1.1, j.on(humanTenfold), j)
	add("tenfold/patterns", "Time of `panel` with ten times the patterns", timeRatio, 2, j.patterns(10*j.panel.count), j)
	for _, w := range []workload{single, primerPanel, guides} {
		add("runs-of-n/"+w.name, "Time a base on chrX over human", timePerBaseRatio, 1, w.job.on(chrX), w.job)
	}
	paths := simd.Available()
	fastest := paths[len(paths)-1].String()
	for _, path := range paths[:len(paths)-1] {
		bound, what := 2.0, fmt.Sprintf("Time of the CPU path `%s` over `%s`", path, fastest)
		if path == simd.None {
			bound = 8
		}
		for _, w := range workloads {
			add(path.String()+"/"+w.name, what, timeRatio, bound, w.job.capped(path.String()), w.job.capped(fastest))
		}
	}

	primer := search(bacterial(1, 20), 0, lambda).mismatches()
	add("start-up", "Time over `seqkit locate`, one primer on phage lambda", timeRatio, 0.25, primer, primer.by(seqkit))
	spacers := search(bacterial(312, 20), 3, human)
	plain := spacers
	plain.panel.suffix = "NGG"
	add("pam", "Time of 312 guides with `--pam NGG -k 3` over plain 23-mers", timeRatio, 1.2, spacers.with("--pam", "NGG"), plain)
	for _, w := range []workload{primerPanel, repeats} {
		add("count/"+w.name, "Time over `locate`", timeRatio, 1.3, w.job.as("count"), w.job)
		add("amplicon/"+w.name, "Time over `locate`, with `--multiplex`", timeRatio, 1.3, w.job.as("amplicon").with("--multiplex"), w.job)
	}
	for _, w := range []workload{guides, nanopore, illumina} {
		add("filter/"+w.name, "Time over `locate`", timeRatio, 1.3, w.job.as("filter"), w.job)
	}
	add("shards", "CPU time of 16 shards over one run: `panel` on 3 Gbp", shardedTime, 1.2, j.on(human3Gbp))
	return limits
}

func (b *bench) limits() error {
	limits, err := selected(append(memoryLimits(), scalingLimits()...), b.names)
	if err != nil {
		return err
	}
	tools := []tool{oligrep}
	for _, l := range limits {
		if peer := l.jobs[len(l.jobs)-1].tool; !slices.Contains(tools, peer) {
			tools = append(tools, peer)
		}
	}
	if err := b.printSetting("Whole processes, on one thread unless stated.", tools...); err != nil {
		return err
	}
	printHeader("Limit", "What", "From", "Measured", "Bound", "Verdict")
	for _, l := range limits {
		value, from, err := b.evaluate(l)
		if err != nil {
			return err
		}
		printRow(l.row(value, from)...)
	}
	return nil
}

// evaluate returns a limit's quantity, and the measurements that it comes from.
func (b *bench) evaluate(l limit) (value float64, from string, err error) {
	switch l.quantity {
	case peakMemory:
		value, err = b.peak(l.jobs[0], 1)
		return value, "one run", err
	case memoryRatio:
		first, firstErr := b.peak(l.jobs[0], b.runs)
		second, secondErr := b.peak(l.jobs[1], b.runs)
		return first / second, quotient(first, second, "MiB"), errors.Join(firstErr, secondErr)
	case shardedTime:
		return b.evaluateShards(l.jobs[0])
	case threadGain:
		return b.evaluateThreads(l.jobs[0])
	}
	p, err := b.measure(l.jobs...)
	switch {
	case err != nil:
		return 0, "", err
	case l.quantity == speedUp:
		slices.Reverse(p)
	case l.quantity == timePerBaseRatio:
		first, firstErr := b.letters(l.jobs[0].text)
		second, secondErr := b.letters(l.jobs[1].text)
		perFirst, perSecond := 1e9/float64(len(first)), 1e9/float64(len(second))
		return p[0].over(p[1]) * perFirst / perSecond, quotient(p[0].seconds()*perFirst, p[1].seconds()*perSecond, "ns"), errors.Join(firstErr, secondErr)
	}
	return p[0].over(p[1]), quotient(p[0].seconds(), p[1].seconds(), "s"), nil
}

func quotient(first, second float64, unit string) string {
	return fmt.Sprintf("%s / %s %s", figure(first), figure(second), unit)
}

// peak returns the median of a job's peak memory in so many runs, in MiB.
func (b *bench) peak(j job, runs int) (float64, error) {
	p, err := b.processOf(j)
	peaks := make([]float64, runs)
	for i := 0; i < runs && err == nil; i++ {
		err = b.warmUp(p, os.DevNull)
		peaks[i] = p.peakMiB
	}
	return median(peaks), err
}

// evaluateThreads also runs the job twice at once. That shows what the machine's second CPU is worth,
// which is less than a first where the two share a core or a clock.
func (b *bench) evaluateThreads(j job) (value float64, from string, err error) {
	one, oneErr := b.processOf(j)
	two, twoErr := b.processOf(j.twoThreads())
	if err := errors.Join(oneErr, twoErr); err != nil {
		return 0, "", err
	}
	pair := &process{args: append([]string{"sh", "-c", `"$@" & "$@" && wait $!`, "sh"}, one.args...)}
	if err := b.time(one, two, pair); err != nil {
		return 0, "", err
	}
	return one.over(two), fmt.Sprintf("%s; two processes gain %sx", quotient(one.seconds(), two.seconds(), "s"), figure(2*one.over(pair))), nil
}

const shards = 16

func (b *bench) evaluateShards(j job) (value float64, from string, err error) {
	p, err := b.processOf(j)
	if err != nil {
		return 0, "", err
	}
	// One shell runs all shards, so that their times are summed before they are rounded.
	loop := fmt.Sprintf(`for i in $(seq %d); do "$@" --shard $i/%d || exit; done`, shards, shards)
	all := &process{args: append([]string{"sh", "-c", loop, "sh"}, p.args...)}
	var sharded, whole []float64
	for start := time.Now(); len(whole) < b.runs && time.Since(start) < 2*enoughTime; {
		if err := errors.Join(b.warmUp(p, os.DevNull), b.warmUp(all, os.DevNull)); err != nil {
			return 0, "", err
		}
		sharded, whole = append(sharded, all.cpuSeconds), append(whole, p.cpuSeconds)
	}
	return median(sharded) / median(whole), quotient(median(sharded), median(whole), "s"), nil
}

func (l limit) row(value float64, from string) []string {
	unit, side, met := "x", "at most", value <= l.bound
	switch l.quantity {
	case peakMemory:
		unit = " MiB"
	case speedUp, threadGain:
		side, met = "at least", value >= l.bound
	}
	return []string{"`" + l.name + "`", l.what, from, figure(value) + unit, fmt.Sprintf("%s %g%s", side, l.bound, unit), verdict(met)}
}
