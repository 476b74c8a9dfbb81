package main

import (
	"cmp"
	"slices"
	"strconv"
)

type tool string

const (
	oligrep  tool = "oligrep"
	sassy    tool = "sassy"
	seqkit   tool = "seqkit"
	fuzznuc  tool = "fuzznuc"
	agrep    tool = "agrep"
	treAgrep tool = "tre-agrep"
)

// job is one search by one tool, on both strands.
type job struct {
	tool    tool
	panel   panel
	text    *input
	errors  int
	noGaps  bool
	threads int
	// The rest is for oligrep only. An empty command is locate.
	command, simd string
	flags         []string
}

// search is oligrep's job on one thread, with k edits.
func search(p panel, k int, text *input) job {
	return job{tool: oligrep, panel: p, text: text, errors: k, threads: 1}
}

func (j job) by(t tool) job            { j.tool = t; return j }
func (j job) on(text *input) job       { j.text = text; return j }
func (j job) mismatches() job          { j.noGaps = true; return j }
func (j job) twoThreads() job          { j.threads = 2; return j }
func (j job) capped(simd string) job   { j.simd = simd; return j }
func (j job) patterns(count int) job   { j.panel.count = count; return j }
func (j job) as(command string) job    { j.command = command; return j }
func (j job) with(flags ...string) job { j.flags = flags; return j }

// commandLine prepares what a job needs, and returns a command that prints its hits.
func (b *bench) commandLine(j job) ([]string, error) {
	text, err := b.path(j.text)
	if err != nil {
		return nil, err
	}
	patterns, err := b.panelFile(j.panel)
	if err != nil {
		return nil, err
	}
	limit := strconv.Itoa(j.errors)
	args := []string{"-j", strconv.Itoa(j.threads), errorFlag(j.noGaps), limit, "-f", patterns, text}
	switch j.tool {
	case sassy:
		if p := j.panel; p.count >= 8 && p.shortest == p.longest && p.longest <= 64 {
			args = append(args, "--v2") // its best case
		}
		return append([]string{"sassy", "search"}, args...), nil
	case seqkit:
		return append([]string{"seqkit", "locate"}, args...), nil
	case fuzznuc:
		return []string{
			"fuzznuc", "-auto", "-stdout", "-complement", "-rformat", "excel",
			"-pmismatch", limit, "-pattern", "@" + patterns, "-sequence", text,
		}, nil
	}
	binary, err := b.binary()
	return slices.Concat([]string{binary, cmp.Or(j.command, "locate")}, j.flags, args), err
}

func errorFlag(noGaps bool) string {
	if noGaps {
		return "-m"
	}
	return "-k"
}
