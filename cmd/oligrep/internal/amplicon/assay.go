package amplicon

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

// assay says which hits make a product.
type assay struct {
	// pairs have all their bounds set, and index probes. Their primers are found through roles.
	pairs  []motifs.Pair
	probes []motifs.Pattern
	// stray has the bounds for two primers that are no pair. It is nil without --multiplex.
	stray  *motifs.Pair
	strand engine.Strand

	// roles holds, for each primer, its places in the pairs.
	roles [][]role
	// Probes are compiled apart, since --exact-3prime is not meant for them.
	probeSearcher *engine.Searcher
	longest       int
}

type role struct {
	pair      int
	isForward bool
}

// LoadPanel reads the pairs, and leaves the job only their primers to search for.
func (s *Settings) LoadPanel(j *job.Job) error {
	if j.Options.Alphabet != alphabet.DNA {
		return cmdline.Usagef("amplicon needs DNA, not --alphabet protein")
	}
	panel, err := s.readPanel(j)
	if err != nil {
		return err
	}
	if len(panel.Pairs) == 0 && !s.multiplex {
		return cmdline.Usagef("the primers form no pair: name them as NAME_F and NAME_R, give a table of pairs, or use -F and -R, or --multiplex")
	}
	s.assay = &assay{strand: j.Options.Strand}
	j.Options.Strand = engine.Both
	j.Panel = s.assay.takeApart(panel, s.multiplex)
	if err := s.setBounds(); err != nil || len(s.assay.probes) == 0 {
		return err
	}
	options := j.Options
	options.Exact3Prime, options.PAM, options.PAM5Prime, options.Circular, options.Engine = 0, "", "", false, ""
	s.assay.probeSearcher, err = engine.Compile(s.assay.probes, options)
	return cmdline.Usage(err)
}

func (s *Settings) readPanel(j *job.Job) (*motifs.Panel, error) {
	switch {
	case len(s.forward) != len(s.reverse):
		return nil, cmdline.Usagef("give one -R for each -F")
	case len(s.probes) > 0 && len(s.probes) != len(s.forward):
		return nil, cmdline.Usagef("give one --probe for each -F, or a probe column in the file of pairs")
	case len(s.forward) == 0 && !j.Patterns.Given():
		return nil, cmdline.Usagef("no primers: give -F PRIMER and -R PRIMER, or -f FILE")
	}
	panel := new(motifs.Panel)
	if j.Patterns.Given() {
		var err error
		if panel, _, err = j.Patterns.Load(); err != nil {
			return nil, err
		}
	}
	for i := range s.forward {
		texts, first := []string{s.forward[i], s.reverse[i]}, len(panel.Patterns)
		pair := motifs.Pair{Forward: []int{first}, Reverse: []int{first + 1}}
		if len(s.probes) > 0 {
			texts, pair.Probes = append(texts, s.probes[i]), []int{first + 2}
		}
		for _, text := range texts {
			pattern, err := j.Patterns.Parse(text)
			if err != nil {
				return nil, err
			}
			panel.Patterns = append(panel.Patterns, pattern)
		}
		pair.Name = panel.Patterns[first].Name + "/" + panel.Patterns[first+1].Name
		panel.Pairs = append(panel.Pairs, pair)
	}
	return panel, nil
}

// takeApart keeps the panel's pairs and probes, and returns its primers.
func (a *assay) takeApart(panel *motifs.Panel, multiplex bool) *motifs.Panel {
	roles, isProbe := make([][]role, len(panel.Patterns)), make([]bool, len(panel.Patterns))
	for n, pair := range panel.Pairs {
		for _, i := range pair.Forward {
			roles[i] = append(roles[i], role{n, true})
		}
		for _, i := range pair.Reverse {
			roles[i] = append(roles[i], role{n, false})
		}
		for _, i := range pair.Probes {
			isProbe[i] = true
		}
	}
	primers := &motifs.Panel{Warnings: panel.Warnings}
	probeIndex := make([]int, len(panel.Patterns))
	var unpaired []string
	for i, pattern := range panel.Patterns {
		if isProbe[i] {
			probeIndex[i], a.probes = len(a.probes), append(a.probes, pattern)
		}
		if len(roles[i]) > 0 || multiplex && !isProbe[i] {
			primers.Patterns, a.roles = append(primers.Patterns, pattern), append(a.roles, roles[i])
		} else if !isProbe[i] {
			unpaired = append(unpaired, pattern.Name)
		}
	}
	if len(unpaired) > 0 {
		primers.Warnings = append(primers.Warnings,
			fmt.Sprintf("left out %s in no pair, such as %.80q: --multiplex would use them", job.Counted(len(unpaired), "primer"), unpaired[0]))
	}
	a.pairs = slices.Clone(panel.Pairs)
	for n := range a.pairs {
		pair := &a.pairs[n]
		pair.Probes = slices.Clone(pair.Probes)
		for k, i := range pair.Probes {
			pair.Probes[k] = probeIndex[i]
		}
	}
	return primers
}

func (s *Settings) setBounds() error {
	a := s.assay
	if s.multiplex {
		a.stray = new(motifs.Pair)
	}
	set := func(pair *motifs.Pair) error {
		pair.MinLength, pair.MaxLength = cmp.Or(pair.MinLength, s.minLength), cmp.Or(pair.MaxLength, s.maxLength, defaultMaxLength)
		a.longest = max(a.longest, pair.MaxLength)
		switch {
		case pair.MaxLength > highestLength:
			return cmdline.Usagef("pair %q allows products of %d letters, above the limit of %d", pair.Name, pair.MaxLength, highestLength)
		case pair.MinLength > pair.MaxLength:
			return cmdline.Usagef("no product can have at least %d and at most %d letters: see --min-length and --max-length", pair.MinLength, pair.MaxLength)
		}
		return nil
	}
	for i := range a.pairs {
		if err := set(&a.pairs[i]); err != nil {
			return err
		}
	}
	if a.stray != nil {
		return set(a.stray)
	}
	return nil
}

// sharePool reports whether two primers are in one tube. One without a pool is taken to be in all.
func (a *assay) sharePool(first, second int) bool {
	for _, x := range a.roles[first] {
		for _, y := range a.roles[second] {
			if p, q := a.pairs[x.pair].Pool, a.pairs[y.pair].Pool; p == q || p == "" || q == "" {
				return true
			}
		}
	}
	return len(a.roles[first]) == 0 || len(a.roles[second]) == 0
}

// leads reports whether, of two primers that are no pair, the first counts as the forward one.
func (a *assay) leads(first, second int) bool {
	isForward := func(primer int) bool { return len(a.roles[primer]) > 0 && a.roles[primer][0].isForward }
	if isForward(first) != isForward(second) {
		return isForward(first)
	}
	return first <= second
}
