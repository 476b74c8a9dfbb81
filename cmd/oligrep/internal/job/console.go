package job

import (
	"os"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/progress"
	"github.com/oligrep/oligrep/internal/outfile"
)

// Notify prints a message on standard error. Names in it cannot steer the terminal.
func Notify(message string) {
	text := []byte("oligrep: ")
	for line := range strings.SplitSeq(message, "\n") {
		text = append(format.AppendVisible(text, []byte(line)), '\n')
	}
	_, _ = os.Stderr.Write(text)
}

// Counted returns "1 hit" or "2 hits".
func Counted[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(int64(n), 10) + " " + noun
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// isWatched reports whether someone is there to read about the run.
func (j *Job) isWatched() bool { return !j.Quiet && (j.Progress || isTerminal(os.Stderr)) }

func (j *Job) writesToTerminal() bool { return outfile.IsStdout(j.Output) && isTerminal(os.Stdout) }

// showProgress shows a bar until stop is called, unless rows would run through it.
func (j *Job) showProgress(t *tally) (stop func()) {
	if !j.isWatched() || j.writesToTerminal() && !j.Progress {
		return func() {}
	}
	return progress.Show(os.Stderr, isTerminal(os.Stderr), func() progress.State {
		return progress.State{Done: t.bytes.Load(), Total: j.size, Letters: t.letters.Load(), Hits: t.hits.Load()}
	})
}
