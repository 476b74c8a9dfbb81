// Package explain describes a search without running it.
package explain

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/progress"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/simd"
	"github.com/oligrep/oligrep/motifs"
)

// nominalLetters is the size of text for which chance hits are given when the real one is unknown.
const nominalLetters = 1e6

// Write writes the patterns as read, the engines chosen and the hits to expect by chance.
func Write(j *job.Job) error {
	const sampleSize = 1 << 20
	var sample []byte
	err := j.Peek(func(chunk *seqio.Chunk) bool {
		sample = append(sample, chunk.Letters...)
		return len(sample) < sampleSize
	})
	if err != nil {
		return err
	}
	plan := j.Searcher.Explain(sample)
	letters := cmp.Or(float64(j.Options.SizeHint), nominalLetters)

	var text bytes.Buffer
	page := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	writeText(page, j, sample)
	writePatterns(page, j, plan.Patterns, letters)
	writePairs(page, j.Panel)
	writeGroups(page, j, plan.Groups)
	page.Flush()
	_, err = text.WriteTo(j.Out)
	return err
}

func writeText(page *tabwriter.Writer, j *job.Job, sample []byte) {
	size, composition := "of unknown size", "the usual composition is assumed"
	if j.Options.SizeHint > 0 {
		size = "about " + progress.Rounded(float64(j.Options.SizeHint)) + " letters"
	}
	if len(sample) > 0 {
		composition = "its composition is taken from " + progress.Rounded(float64(len(sample))) + " letters"
	}
	fmt.Fprintf(page, "Text: %v, %s; %s\n", j.Options.Alphabet, size, composition)
}

func writePatterns(page *tabwriter.Writer, j *job.Job, infos []engine.PatternInfo, letters float64) {
	fmt.Fprintln(page, "\nPatterns")
	for _, line := range j.ReadAs {
		fmt.Fprintf(page, "  %s\n", visible(line))
	}
	fmt.Fprintln(page, "  name\tshortest\tlongest\tlimit\tby chance\tpattern")
	total := 0.0
	for i, info := range infos {
		pattern := &j.Panel.Patterns[i]
		fmt.Fprintf(page, "  %s\t%d\t%d\t%d\t%s\t%s\n", visible(pattern.Name), info.Shortest, info.Longest, info.MaxErrors,
			progress.Rounded(info.Chance*letters), visible(withPAM(pattern.Text, &j.Options)))
		total += info.Chance * letters
	}
	fmt.Fprintf(page, "\nHits expected by chance in %s letters: %s\n", progress.Rounded(letters), progress.Rounded(total))
}

func withPAM(text string, options *engine.Options) string {
	if options.PAM5Prime != "" {
		text = "<" + options.PAM5Prime + "> " + text
	}
	if options.PAM != "" {
		text += " <" + options.PAM + ">"
	}
	return text
}

func writePairs(page *tabwriter.Writer, panel *motifs.Panel) {
	if len(panel.Pairs) == 0 {
		return
	}
	fmt.Fprintln(page, "\nPairs\n  name\tforward\treverse\tprobes")
	for _, pair := range panel.Pairs {
		fmt.Fprintf(page, "  %s\t%s\t%s\t%s\n", visible(pair.Name), names(panel, pair.Forward), names(panel, pair.Reverse), names(panel, pair.Probes))
	}
}

func writeGroups(page *tabwriter.Writer, j *job.Job, groups []engine.Group) {
	fmt.Fprintf(page, "\nEngines, on the CPU path %v, with estimated nanoseconds a letter\n", simd.Active)
	for i, group := range groups {
		fmt.Fprintf(page, "  group %d, %s: %s\n", i+1, job.Counted(len(group.Patterns), "pattern"), names(j.Panel, group.Patterns))
		for rank, offer := range group.Offers {
			verdict := "runner-up"
			switch {
			case rank > 0:
			case j.Options.Engine != "":
				verdict = "forced"
			default:
				verdict = "cheapest"
			}
			fmt.Fprintf(page, "    %s\t%s\t%s\t%s\n", verdict, offer.Engine, progress.Rounded(offer.Cost), offer.Method)
		}
	}
}

// names lists the first few of the patterns with those indices.
func names(panel *motifs.Panel, indices []int) string {
	const most = 6
	var list []string
	for _, i := range indices[:min(len(indices), most)] {
		list = append(list, visible(panel.Patterns[i].Name))
	}
	if len(indices) > most {
		list = append(list, "...")
	}
	return cmp.Or(strings.Join(list, ", "), "-")
}

func visible(text string) string {
	return strings.ToValidUTF8(string(format.AppendVisible(nil, []byte(text))), "?")
}
