package job

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/progress"
	"github.com/oligrep/oligrep/internal/simd"
)

// version is set by the linker in a release build.
var version string

// Version returns the program's version.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "devel"
}

// summary is what --summary writes. Pipelines read it, so keys are only ever added.
type summary struct {
	Version   string   `json:"version"`
	Command   string   `json:"command"`
	Arguments []string `json:"arguments"`
	Inputs    []string `json:"inputs"`
	CPUPath   string   `json:"cpu_path"`
	Threads   int      `json:"threads"`
	// Records is unknown, and left out, in a search of regions.
	Records  *int64        `json:"records,omitempty"`
	Letters  int64         `json:"letters"`
	Hits     int64         `json:"hits"`
	Patterns []patternHits `json:"patterns"`
	// Products and Selected are those of amplicon and filter.
	Products        *int64  `json:"products,omitempty"`
	Selected        *int64  `json:"selected,omitempty"`
	WallSeconds     float64 `json:"wall_seconds"`
	CPUSeconds      float64 `json:"cpu_seconds,omitempty"`
	PeakMemoryBytes int64   `json:"peak_memory_bytes,omitempty"`
}

type patternHits struct {
	Name string `json:"name"`
	Hits int64  `json:"hits"`
}

func (j *Job) writeSummary(w io.Writer) error {
	cpu, peak := resourceUsage()
	s := summary{
		Version: Version(), Command: j.call.Command.Name, Arguments: os.Args[1:], Inputs: j.Files,
		CPUPath: simd.Active.String(), Threads: j.threads, Letters: j.tally.letters.Load(), Hits: j.tally.hits.Load(),
		Products: j.Products, Selected: j.Selected,
		WallSeconds: seconds(time.Since(j.start)), CPUSeconds: seconds(cpu), PeakMemoryBytes: peak,
	}
	if j.regions == nil {
		s.Records = new(j.tally.records.Load())
	}
	for i, pattern := range j.Panel.Patterns {
		s.Patterns = append(s.Patterns, patternHits{pattern.Name, j.tally.byPattern[i]})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

// seconds has at most six decimals, which Duration.Seconds can exceed by rounding.
func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }

func (j *Job) printClosingSummary() {
	const maxNamed = 20
	var missing []string
	for i, pattern := range j.Panel.Patterns {
		if j.tally.byPattern[i] == 0 {
			missing = append(missing, pattern.Name)
		}
	}
	searched := progress.Rounded(float64(j.tally.letters.Load())) + " letters"
	if j.regions == nil {
		searched = Counted(j.tally.records.Load(), "record") + " (" + searched + ")"
	}
	Notify(fmt.Sprintf("%s of %s in %s, %.2f s",
		Counted(j.tally.hits.Load(), "hit"), Counted(len(j.Panel.Patterns), "pattern"), searched, time.Since(j.start).Seconds()))
	if j.Products != nil {
		Notify(Counted(*j.Products, "product"))
	}
	if j.Selected != nil {
		Notify(fmt.Sprintf("%d selected", *j.Selected))
	}
	if count := len(missing); count > 0 {
		if count > maxNamed {
			missing = append(missing[:maxNamed], "... (--summary lists them all)")
		}
		Notify(fmt.Sprintf("no hit for %s: %s", Counted(count, "pattern"), strings.Join(missing, ", ")))
	}
}

func (j *Job) printStats() {
	table := tabwriter.NewWriter(os.Stderr, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "engine\tcandidates\tverifications\thits\tfloods")
	for _, s := range j.Searcher.Stats() {
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\n", s.Engine, s.Candidates, s.Verifications, s.Hits, s.Floods)
	}
	table.Flush()
}
