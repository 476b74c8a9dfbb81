package job

import "github.com/oligrep/oligrep/cmd/oligrep/internal/progress"

// Chance hits flood the output when they are very many, or when they are dense and not a handful.
const (
	manyHits    = 5e6
	handfulHits = 1000
	denseRate   = 0.02 // hits a letter
)

// warnOfFlood warns before a search whose rows will be mostly noise.
func (j *Job) warnOfFlood() {
	if j.Quiet || j.Search.best || j.Search.bestPerRecord {
		return
	}
	const advice = "allow fewer errors or use longer patterns ('oligrep explain' shows which are at fault)"
	rate := j.Searcher.ChanceHits(nil)
	switch expected := rate * float64(j.Options.SizeHint); {
	case expected >= manyHits || expected >= handfulHits && rate >= denseRate:
		j.Warnf("chance alone will give about %s hits: %s", progress.Rounded(expected), advice)
	case j.Options.SizeHint == 0 && rate >= denseRate:
		j.Warnf("chance alone will give about %s hits in every 1,000 letters: %s", progress.Rounded(1000*rate), advice)
	}
}
