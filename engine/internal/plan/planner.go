package plan

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/oligrep/oligrep/engine/internal/automaton"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Batch is how many letters the engines like to scan at a time.
const Batch = 256 << 10

// Planner makes a plan when it first sees text, and a new one if there is far more text than
// it planned for. Its exported fields are set before its first use; it is then safe to share.
type Planner struct {
	// Forced, if not nil, is the one engine to use.
	Forced *filter.Engine
	// Expected is how much text is to come, and Memory the bytes that tables may take. Either may be 0.
	Expected, Memory int64

	classes *filter.Classes
	probes  []filter.Probe
	usual   string
	seen    atomic.Int64
	current atomic.Pointer[plan]
	// planning is held while a plan is made. Those who wait for it do the tasks meanwhile.
	planning chan struct{}
	tasks    chan func()
	mu       sync.Mutex // guards stats
	stats    []*Stats
}

// New returns a planner for probes. usual holds letters at the frequencies to assume before any text is seen.
func New(classes *filter.Classes, probes []filter.Probe, usual string) *Planner {
	const waitingTasks = 4 // a helper may come a moment after its task
	return &Planner{classes: classes, probes: probes, usual: usual, planning: make(chan struct{}, 1), tasks: make(chan func(), waitingTasks)}
}

// Stats counts an engine's work.
type Stats struct {
	Engine                                  string
	Candidates, Verifications, Hits, Floods atomic.Int64
}

type plan struct {
	groups []*group
	// groupOf holds the group of each probe.
	groupOf []uint8
	horizon int64
}

type group struct {
	filter filter.Filter
	stats  *Stats
	// budget is the nanoseconds a letter that the filter may spend on candidates before fallback takes over.
	budget   float64
	fallback func() *group
}

// Refusal returns the first probe that the forced engine cannot serve, and why.
func (p *Planner) Refusal() (probe int, err error) {
	for i := 0; p.Forced != nil && i < len(p.probes); i++ {
		if err := refusal(p.Forced, &p.probes[i], p.classes); err != nil {
			return i, err
		}
	}
	return 0, nil
}

// Model describes the text of which sample is the start.
func (p *Planner) Model(sample []byte) *filter.Model {
	frequency := p.frequencies(sample)
	letters := float64(max(p.Expected, 4*p.seen.Load(), int64(len(sample)), 1000))
	if p.Expected == 0 && len(sample) >= Batch/2 {
		letters = max(letters, 16*Batch) // a full batch is seldom the last
	}
	batch := min(letters, Batch)
	if len(sample) > 0 {
		batch = float64(min(max(len(sample), 1000), Batch))
	}
	model := filter.NewModel(p.classes, frequency, letters, batch)
	model.Memory, model.Helpers = float64(p.Memory), p.tasks
	return model
}

// frequencies mixes the sample's letters with the usual ones. A sample that is mostly one
// or two letters is a repeat, which says little of the rest, so it gets less weight.
func (p *Planner) frequencies(sample []byte) *[256]float64 {
	const looks, leastPrior, highestShare = 4096, 200, 0.41
	var frequency [256]float64
	total := 0.0
	for i := 0; i < len(sample); i += len(sample)/looks | 1 {
		if letter := sample[i]; !p.classes.Bases || letter != 'N' && letter != 'n' {
			frequency[letter]++
			total++
		}
	}
	usualShare := 1 / float64(len(p.usual))
	prior := max(leastPrior, (slices.Max(frequency[:])-highestShare*total)/(highestShare-usualShare))
	for i := range len(p.usual) {
		frequency[p.usual[i]] += prior * usualShare
	}
	for letter := range frequency {
		frequency[letter] /= total + prior
	}
	return &frequency
}

// Choose returns the plan for a text, without building any table.
func (p *Planner) Choose(model *filter.Model) []Choice { return choose(p.probes, model, p.Forced) }

// Stats lists the engines that have been in a plan.
func (p *Planner) Stats() []*Stats {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.stats)
}

func (p *Planner) planFor(text []byte) *plan {
	seen := p.seen.Add(int64(len(text))) - int64(len(text))
	if current := p.current.Load(); current != nil && seen <= current.horizon {
		return current
	}
	for waiting := true; waiting; {
		select {
		case p.planning <- struct{}{}:
			waiting = false
		case task := <-p.tasks:
			task()
		}
	}
	defer func() { <-p.planning }()
	if current := p.current.Load(); current == nil || seen > current.horizon {
		p.seen.Add(-int64(len(text)))
		model := p.Model(text)
		p.seen.Add(int64(len(text)))
		p.current.Store(p.build(model))
	}
	return p.current.Load()
}

func (p *Planner) build(model *filter.Model) *plan {
	built := &plan{groupOf: make([]uint8, len(p.probes)), horizon: 2 * int64(model.Letters)}
	add := func(g *group, probes []filter.Probe) {
		for i := range probes {
			built.groupOf[probes[i].ID] = uint8(len(built.groups))
		}
		built.groups = append(built.groups, g)
	}
	var left []filter.Probe
	for _, choice := range p.Choose(model) {
		offer, fallback := choice.Offers[0], choice.fallback()
		served, refused := partition(choice.Probes, offer.Engine, p.classes)
		tables, rest := offer.Build(served)
		g := &group{filter: tables, stats: p.statsOf(offer.Engine)}
		if offer.Engine != fallback.Engine && p.Forced == nil {
			// A flood is paid for twice, so it is ended before the filter has cost as much as its fallback.
			g.budget = max(fallback.Cost/2, min(fallback.Cost, 2*offer.Cost))
			g.fallback = sync.OnceValue(func() *group {
				tables, _ := fallback.Build(served)
				return &group{filter: tables, stats: p.statsOf(fallback.Engine)}
			})
		}
		add(g, served)
		left = slices.Concat(left, refused, rest)
	}
	if len(left) > 0 {
		tables, _ := automaton.Engine.Price(sample(left), model).Build(left)
		add(&group{filter: tables, stats: p.statsOf(&automaton.Engine)}, left)
	}
	return built
}

// partition sets aside the probes that an engine refuses although it served their sample.
func partition(probes []filter.Probe, engine *filter.Engine, classes *filter.Classes) (served, refused []filter.Probe) {
	for i := range probes {
		switch {
		case refusal(engine, &probes[i], classes) != nil:
			if refused == nil {
				served = slices.Clone(probes[:i])
			}
			refused = append(refused, probes[i])
		case refused != nil:
			served = append(served, probes[i])
		}
	}
	if refused == nil {
		return probes, nil
	}
	return served, refused
}

func (p *Planner) statsOf(engine *filter.Engine) *Stats {
	p.mu.Lock()
	defer p.mu.Unlock()
	i := slices.IndexFunc(p.stats, func(s *Stats) bool { return s.Engine == engine.Name })
	if i < 0 {
		i, p.stats = len(p.stats), append(p.stats, &Stats{Engine: engine.Name})
	}
	return p.stats[i]
}
