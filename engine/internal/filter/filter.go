// Package filter is what the engines have in common. An engine is a filter: it proposes
// places where a probe may end, and may propose too much but never too little.
//
// The papers' symbols are used throughout: m is a pattern's length, k its error limit,
// r the number of patterns, and q the length of a gram.
package filter

// Probe is a plain pattern on one strand, or a plain part that an extended pattern must hold.
type Probe struct {
	ID      int32
	Letters []Class
	// K is the error limit, less than len(Letters).
	K int
	// Gaps is set when extra and missing letters count as errors. It implies K > 0.
	Gaps bool
}

// Drift is how far an alignment can stray from a diagonal that it touches.
func (p *Probe) Drift() int {
	if p.Gaps {
		return p.K
	}
	return 0
}

// ProposeDiagonal proposes every match that somewhere aligns the probe's letter i with
// the text's letter diagonal+i.
func (p *Probe) ProposeDiagonal(out Sink, diagonal int) {
	end := diagonal + len(p.Letters)
	out.Propose(p.ID, end-p.Drift(), end+p.Drift())
}

// Sink takes what a filter proposes.
type Sink interface {
	// Propose says that a match may have its exclusive end in first..last, which may overhang the text.
	Propose(probe int32, first, last int)
	// Spend reports work beyond the bare scan: candidates examined, and about how many
	// nanoseconds they took. When it returns false the scan is void and should stop.
	Spend(candidates int, nanos float64) bool
}

// Scanner runs a filter over one text after another. It belongs to one goroutine.
type Scanner interface {
	Scan(text *Text, out Sink)
}

// Filter is an engine's tables for a group of probes. It is immutable.
type Filter interface {
	NewScanner() Scanner
}

// Engine is one algorithm.
type Engine struct {
	Name string
	// Refuse says why the engine cannot serve a probe, or returns nil. A nil Refuse serves all.
	Refuse func(p *Probe, classes *Classes) error
	// Price estimates the cost of a group of probes that the engine serves.
	Price func(group Group, model *Model) Quote
}

// Group stands for many similar probes by a sample of them.
type Group struct {
	Sample []Probe
	Count  int
}

// Sum estimates the sum of f over the whole group.
func (g Group) Sum(f func(*Probe) float64) float64 {
	sum := 0.0
	for i := range g.Sample {
		sum += f(&g.Sample[i])
	}
	return sum * float64(g.Count) / float64(len(g.Sample))
}

// Quote is an engine's offer to search a group.
type Quote struct {
	// Cost is in nanoseconds a letter of text, tables and verification included.
	Cost float64
	// Method says how the engine would go about it.
	Method string
	// Build makes the tables. It returns the probes that would not fit them, for the automaton.
	Build func(probes []Probe) (f Filter, rest []Probe)
}
