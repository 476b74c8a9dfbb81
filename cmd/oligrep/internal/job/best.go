package job

import (
	"cmp"
	"math"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/motifs"
)

const noHit = math.MaxInt

// Limits returns the highest distance that each pattern's hits can have.
func (j *Job) Limits() ([]int, error) {
	if err := j.narrowToBest(); err != nil {
		return nil, err
	}
	limits := make([]int, len(j.Panel.Patterns))
	for i := range limits {
		limits[i] = j.Searcher.MaxErrors(i)
	}
	return limits, nil
}

// narrowToBest carries out --best. It finds each pattern's lowest distance and makes that the
// pattern's limit, so that a plain search then gives just the best hits and none need be held.
func (j *Job) narrowToBest() error {
	if !j.Search.best || j.narrowed {
		return nil
	}
	j.narrowed = true
	best := slices.Clone(j.Panel.Patterns)
	open := make([]int, len(best))
	for i := range open {
		open[i] = i
	}
	limits := j.Searcher.Explain(nil).Patterns
	for k := 0; len(open) > 0; k = max(1, 2*k) {
		trial := make([]motifs.Pattern, len(open))
		isLast := make([]bool, len(open))
		for n, i := range open {
			trial[n] = j.Panel.Patterns[i]
			trial[n].MaxErrors, isLast[n] = j.trialLimit(&trial[n], limits[i], k)
		}
		lowest, err := j.lowestDistances(trial)
		if err != nil {
			return err
		}
		var still []int
		for n, i := range open {
			switch {
			case lowest[n] != noHit:
				best[i].MaxErrors = &lowest[n]
			case isLast[n]:
				best[i].MaxErrors = new(0)
			default:
				still = append(still, i)
			}
		}
		open = still
	}
	var err error
	j.Searcher, err = engine.Compile(best, j.Options)
	return cmdline.Usage(err)
}

// trialLimit returns the limit at which to try a pattern in the round for k, and whether it can go no higher.
// A pattern with a limit is tried once. Any other goes up to where it would match anywhere.
func (j *Job) trialLimit(pattern *motifs.Pattern, info engine.PatternInfo, k int) (limit *int, isLast bool) {
	if pattern.MaxErrors != nil || len(j.Search.limits()) > 0 {
		return &info.MaxErrors, true
	}
	cheapest := cmp.Or(j.Options.MismatchCost, 1)
	if gaps := j.Options.MaxGaps; gaps == nil || *gaps > 0 {
		cheapest = min(cheapest, cmp.Or(j.Options.MissingCost, 1))
	}
	highest := info.Shortest*cheapest - 1
	return new(min(k, highest)), k >= highest
}

// lowestDistances searches the inputs and returns each pattern's lowest distance, or noHit.
func (j *Job) lowestDistances(patterns []motifs.Pattern) ([]int, error) {
	searcher, err := engine.Compile(patterns, j.Options)
	if err != nil {
		return nil, cmdline.Usage(err)
	}
	inputs, err := j.inputsFromStart()
	if err != nil {
		return nil, err
	}
	var byWorker [][]int
	t := &tally{byPattern: make([]int64, len(patterns))}
	err = j.pass(searcher, inputs, pipeline.Config{}, t, func(s *Scanner) pipeline.Worker {
		lowest := slices.Repeat([]int{noHit}, len(patterns))
		byWorker = append(byWorker, lowest)
		return pipeline.WorkerFunc(func(chunk *seqio.Chunk, _ *pipeline.Turn) error {
			return s.Search(chunk, func(_ int, hits []engine.Hit) error {
				for _, hit := range hits {
					lowest[hit.Pattern] = min(lowest[hit.Pattern], hit.Distance)
				}
				return nil
			})
		})
	})
	lowest := slices.Repeat([]int{noHit}, len(patterns))
	for _, own := range byWorker {
		for i, distance := range own {
			lowest[i] = min(lowest[i], distance)
		}
	}
	return lowest, err
}
