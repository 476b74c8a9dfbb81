package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	// A first run this long counts as a timing: neither a cold cache nor GNU time can matter.
	longRun = 2 * time.Second
	// A job is not repeated once it has taken enoughTime, and a quick one is until it has taken leastTime.
	enoughTime = 30 * time.Second
	leastTime  = 300 * time.Millisecond
)

// process is a job's command and what its runs have shown.
type process struct {
	args, env []string
	// output is the file that holds what the last run printed.
	output string
	// peakMiB and cpuSeconds are those of the first run.
	peakMiB, cpuSeconds float64
	times               []time.Duration
	total               time.Duration
}

// measure times jobs as whole processes.
func (b *bench) measure(jobs ...job) ([]*process, error) {
	processes := make([]*process, len(jobs))
	for i, j := range jobs {
		var err error
		if processes[i], err = b.processOf(j); err != nil {
			return nil, err
		}
	}
	return processes, b.time(processes...)
}

func (b *bench) processOf(j job) (*process, error) {
	args, err := b.commandLine(j)
	if j.simd != "" {
		return &process{args: args, env: []string{"OLIGREP_SIMD=" + j.simd}}, err
	}
	return &process{args: args}, err
}

// time runs processes in turn, so that a drift of the machine hits all alike.
func (b *bench) time(processes ...*process) error {
	for i, p := range processes {
		if err := b.warmUp(p, filepath.Join(b.scratch, fmt.Sprint("output", i))); err != nil {
			return err
		}
	}
	for again := true; again; {
		again = false
		for _, p := range processes {
			if p.total >= enoughTime || (len(p.times) >= b.runs && p.total >= leastTime) {
				continue
			}
			took, err := p.run(p.args)
			if err != nil {
				return err
			}
			p.record(took)
			again = true
		}
	}
	return nil
}

// warmUp runs a process once and takes its peak memory. That is left to GNU time, a small parent,
// because on Linux a child's ru_maxrss starts from its parent's, and ours holds genomes.
func (b *bench) warmUp(p *process, output string) error {
	if p.output = output; b.solo || b.verbose {
		fmt.Fprintln(os.Stderr, strings.Join(slices.Concat(p.env, p.args), " "))
	}
	usageFile := filepath.Join(b.scratch, "usage")
	took, err := p.run(append([]string{"time", "-f", "%M %U %S", "-o", usageFile}, p.args...))
	if err != nil {
		return err
	}
	if took >= longRun {
		p.record(took)
	}
	usage, err := os.ReadFile(usageFile)
	if err != nil {
		return err
	}
	var kiB, user, system float64
	_, err = fmt.Sscan(string(usage), &kiB, &user, &system)
	p.peakMiB, p.cpuSeconds = kiB/1024, user+system
	return err
}

func (p *process) run(args []string) (time.Duration, error) {
	output, err := os.Create(p.output)
	if err != nil {
		return 0, err
	}
	defer output.Close()
	start := time.Now()
	err = execute(output, p.env, args...)
	return time.Since(start), err
}

func (p *process) record(took time.Duration) {
	p.times = append(p.times, took)
	p.total += took
}

// seconds is the median time.
func (p *process) seconds() float64 { return median(p.times).Seconds() }

// over is p's time over other's. If they ran as often, it is the median over their turns, which cancels most drift.
func (p *process) over(other *process) float64 {
	if len(p.times) != len(other.times) {
		return p.seconds() / other.seconds()
	}
	ratios := make([]float64, len(p.times))
	for turn := range ratios {
		ratios[turn] = float64(p.times[turn]) / float64(other.times[turn])
	}
	return median(ratios)
}

func median[T time.Duration | float64](values []T) T {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// execute runs a command with additions to the environment. What it says on stderr goes into its error.
func execute(stdout io.Writer, env []string, args ...string) error {
	var stderr bytes.Buffer
	command := exec.Command(args[0], args[1:]...)
	command.Stdout, command.Stderr, command.Env = stdout, &stderr, append(os.Environ(), env...)
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return nil
}

// binary builds oligrep as a user would, unless one was given. With -solo it is kept in the cache,
// so that the printed command lines can be run again.
func (b *bench) binary() (string, error) {
	if b.oligrep != "" {
		return b.oligrep, nil
	}
	path := filepath.Join(b.scratch, "oligrep")
	if b.solo {
		path = filepath.Join(b.cache, "oligrep")
	}
	if err := execute(nil, nil, "go", "build", "-o", path, "github.com/oligrep/oligrep/cmd/oligrep"); err != nil {
		return "", err
	}
	b.oligrep = path
	return path, nil
}
