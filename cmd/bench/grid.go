package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/oligrep/oligrep/engine"
)

const (
	// The planner should be within closeRatio of the best forced engine in closeShare of the cells,
	// and within worstRatio in all.
	closeRatio, closeShare, worstRatio = 1.25, 0.95, 2.0
	// giveUp is the multiple of the plan's time at which a forced engine is cancelled.
	giveUp = 1.3
	// maxPanelLetters leaves out the corner where compiling eleven times would take most of the run.
	maxPanelLetters = 1_200_000
	// floodRate is the number of hits a letter above which output, not search, is the cost.
	floodRate = 0.002
	// skipStart keeps short texts clear of the telomeres.
	skipStart = 1 << 20
)

var (
	gridTexts   = []*input{human, atRich}
	gridLengths = []int{8, 16, 24, 40, 120, 1000}
	gridLevels  = []int{0, 5, 10, 20, 30} // errors, in percent of the length
	gridCounts  = []int{1, 10, 100, 1000, 10_000}
)

// cell is one point of the grid.
type cell struct {
	text                  *input
	noGaps                bool
	length, errors, count int
}

func (c cell) String() string {
	return fmt.Sprintf("%s/%s/length=%d/errors=%d/r=%d",
		strings.ToLower(c.text.title), errorFlag(c.noGaps)[1:], c.length, c.errors, c.count)
}

// cellAt rounds the error level down. Exact search is the same for -k and -m, so that is one cell.
func cellAt(text *input, noGaps bool, length, level, count int) cell {
	k := length * level / 100
	return cell{text, noGaps && k > 0, length, k, count}
}

func gridCells() []cell {
	var cells []cell
	for _, text := range gridTexts {
		for _, count := range gridCounts {
			for _, length := range gridLengths {
				for _, level := range gridLevels {
					for _, noGaps := range []bool{false, true} {
						if c := cellAt(text, noGaps, length, level, count); !slices.Contains(cells, c) {
							cells = append(cells, c)
						}
					}
				}
			}
		}
	}
	return cells
}

// contest is a cell's plan and forced engines, all on the same text.
type contest struct {
	cell   cell
	plan   trial
	forced []trial
}

// winner is the fastest forced engine, or the plan if every one was cancelled.
func (c *contest) winner() *trial {
	best := &c.plan
	for i := range c.forced {
		if t := &c.forced[i]; t.outcome == finished && (best == &c.plan || t.time() < best.time()) {
			best = t
		}
	}
	return best
}

// ratio is 1 if the winner made the very search that the plan made, as only noise can then part their times.
func (c *contest) ratio() float64 {
	best := c.winner()
	if best.estimate == c.plan.estimate && best.work == c.plan.work {
		return 1
	}
	return float64(c.plan.time()) / float64(best.time())
}

func (b *bench) grid() error {
	cells, err := selected(gridCells(), b.names)
	if err != nil {
		return err
	}
	if err := b.printSetting("Compiling and scanning text in memory, on one thread, both strands."); err != nil {
		return err
	}
	var contests []contest
	var floods, tooLarge int
	var raw rawTable
	for _, cell := range cells {
		if cell.count*cell.length > maxPanelLetters {
			tooLarge++
			continue
		}
		start := time.Now()
		c, err := b.contest(cell)
		if errors.Is(err, errFlood) {
			floods++
			continue
		} else if err != nil {
			return fmt.Errorf("%s: %w", cell, err)
		}
		contests = append(contests, c)
		raw.add(cell.String(), c.plan, c.forced...)
		if b.verbose {
			fmt.Fprintf(os.Stderr, "%s: %s is %.2fx %s (%.1f s)\n", cell, c.plan.engine, c.ratio(), c.winner().engine, time.Since(start).Seconds())
		}
	}
	printContests(contests)
	fmt.Printf("\nLeft out: %d cells with over one chance hit in %g letters, and %d with over %s pattern letters.\n",
		floods, 1/floodRate, tooLarge, commas(maxPanelLetters))
	return errors.Join(b.save("grid.tsv", raw.String()), b.save("engines.svg", engineMap(contests)))
}

func (b *bench) contest(cell cell) (contest, error) {
	c := contest{cell: cell}
	patterns, err := b.cut(bacterial(cell.count, cell.length))
	if err != nil {
		return c, err
	}
	text, err := b.letters(cell.text)
	if err != nil {
		return c, err
	}
	q := newQuery(patterns, cell.errors, cell.noGaps, text[skipStart:])
	q.floodRate = floodRate
	if c.plan, err = q.fitText(); err != nil {
		return c, err
	}
	if err := q.improve(&c.plan, b.runs-1); err != nil {
		return c, err
	}
	for _, name := range engine.Names() {
		t, err := q.run(name, time.Duration(giveUp*float64(c.plan.time())))
		if err = errors.Join(err, t.agrees(c.plan), q.improve(&t, b.runs-1)); err != nil {
			return c, err
		}
		c.forced = append(c.forced, t)
	}
	// The best of many single timings is lucky, so both sides of a loss are timed again.
	for i := 0; i < 5 && err == nil && c.ratio() > closeRatio; i++ {
		err = errors.Join(q.improve(&c.plan, 1), q.improve(c.winner(), 1))
	}
	return c, err
}

func printContests(contests []contest) {
	if len(contests) == 0 {
		return
	}
	slices.SortStableFunc(contests, func(a, b contest) int { return cmp.Compare(b.ratio(), a.ratio()) })
	losses := sort.Search(len(contests), func(i int) bool { return contests[i].ratio() <= closeRatio })
	share, worst := 1-float64(losses)/float64(len(contests)), contests[0].ratio()
	printHeader("The plan against the best forced engine", "Measured", "Bound", "Verdict")
	printRow(fmt.Sprintf("Cells within %gx, of %d", closeRatio, len(contests)), fmt.Sprintf("%.1f%%", 100*share),
		fmt.Sprintf("at least %g%%", 100*closeShare), verdict(share >= closeShare))
	printRow("Worst cell", figure(worst)+"x", fmt.Sprintf("at most %gx", worstRatio), verdict(worst <= worstRatio))
	fmt.Println()
	printHeader("Worst cells", "Letters", "Plan", "ms", "Best forced", "ms", "Ratio")
	for _, c := range contests[:max(1, min(losses, 15))] {
		best := c.winner()
		printRow("`"+c.cell.String()+"`", commas(c.plan.letters), c.plan.engine, milliseconds(c.plan.time()),
			best.engine, milliseconds(best.time()), figure(c.ratio())+"x")
	}
}

func milliseconds(d time.Duration) string { return figure(1000 * d.Seconds()) }
