package trial

import (
	"math"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Tally is a sink that counts, and allows only so much work.
type Tally struct {
	Budget float64
	// Ends counts the ends proposed, and Late the reports of work after the budget was spent.
	Ends, Late int
}

// Propose implements filter.Sink.
func (t *Tally) Propose(_ int32, first, last int) { t.Ends += last - first + 1 }

// Spend implements filter.Sink.
func (t *Tally) Spend(_ int, nanos float64) bool {
	if t.Budget < 0 {
		t.Late++
	}
	t.Budget -= nanos
	return t.Budget >= 0
}

// CheckGivesWay fails unless the scanner, which letters must flood, reports its work and stops when told.
func CheckGivesWay(t *testing.T, scanner filter.Scanner, letters []byte) {
	t.Helper()
	const budget = 10_000
	tally := &Tally{Budget: budget}
	scanner.Scan(&filter.Text{Letters: letters}, tally)
	if tally.Budget >= 0 || tally.Budget < -30*budget || tally.Late > 0 {
		t.Errorf("with a budget of %d ns the scan spent %.0f, and went on %d times", budget, budget-tally.Budget, tally.Late)
	}
}

// CheckFilters fails if the scanner proposes more than one end for every hundred letters.
func CheckFilters(t *testing.T, scanner filter.Scanner, letters []byte) {
	t.Helper()
	tally := &Tally{Budget: math.Inf(1)}
	scanner.Scan(&filter.Text{Letters: letters}, tally)
	if tally.Ends > len(letters)/100 {
		t.Errorf("%d ends were proposed in %d letters", tally.Ends, len(letters))
	}
}
