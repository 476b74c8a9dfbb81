// Package progress shows how far a long run has come.
package progress

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// State is how far a run has come.
type State struct {
	// Done and Total count bytes of input. Total is 0 when it is unknown.
	Done, Total   int64
	Letters, Hits int64
}

const (
	// Runs shorter than this show nothing.
	patience         = time.Second
	terminalInterval = 200 * time.Millisecond
	logInterval      = 10 * time.Second
	barWidth         = 20
)

// Show reports state to w until stop is called: on a terminal as a bar that is redrawn
// and at last erased, elsewhere as a line every few seconds.
func Show(w io.Writer, terminal bool, state func() State) (stop func()) {
	stopping, stopped := make(chan struct{}), make(chan struct{})
	start, interval := time.Now(), logInterval
	if terminal {
		interval = terminalInterval
	}
	go func() {
		defer close(stopped)
		drawn := 0
		for wait := patience; ; wait = interval {
			select {
			case <-stopping:
				if drawn > 0 {
					fmt.Fprintf(w, "\r%*s\r", drawn, "")
				}
				return
			case <-time.After(wait):
			}
			if text := line(state(), time.Since(start)); terminal {
				drawn = max(drawn, len(text))
				fmt.Fprintf(w, "\r%-*s", drawn, text)
			} else {
				fmt.Fprintln(w, text)
			}
		}
	}()
	return func() {
		close(stopping)
		<-stopped
	}
}

func line(s State, elapsed time.Duration) string {
	counts := fmt.Sprintf("%s letters, %s hits", Rounded(float64(s.Letters)), Rounded(float64(s.Hits)))
	if s.Total <= 0 || s.Done <= 0 {
		return fmt.Sprintf("%s in %s", counts, elapsed.Round(time.Second))
	}
	share := min(float64(s.Done)/float64(s.Total), 1)
	left := time.Duration(float64(elapsed) * (1 - share) / share)
	bar := strings.Repeat("=", int(share*barWidth))
	return fmt.Sprintf("[%-*s] %3d%%  %s, %s left", barWidth, bar, int(100*share), counts, left.Round(time.Second))
}

// Rounded returns n to about three digits: "0.25", "48.5k", "3.1G".
func Rounded(n float64) string {
	for _, unit := range []string{"", "k", "M", "G", "T"} {
		if n < 999.5 {
			return fmt.Sprintf("%.3g%s", n, unit)
		}
		n /= 1000
	}
	return fmt.Sprintf("%.0fP", n)
}
