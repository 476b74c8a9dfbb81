package motifs

import (
	"fmt"
	"hash/maphash"
	"math/bits"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// Panel is a set of patterns, and the primer pairs among them.
type Panel struct {
	Patterns []Pattern
	Pairs    []Pair
	// Format says what the file was read as: one of [Formats].
	Format string
	// Warnings are lines for the user, such as about a name used twice or a row that holds no pattern.
	Warnings []string
}

// Pair is one amplicon's oligos. Any of its forward primers goes with any of its reverse primers.
type Pair struct {
	Name, Pool string
	// Forward, Reverse and Probes are indices into the panel's Patterns. Only Probes may be empty.
	Forward, Reverse, Probes []int
	// MinLength and MaxLength bound the product's length. Zero leaves a bound unset.
	MinLength, MaxLength int
}

// Join makes one panel of several, in order, and leaves them unchanged.
// Patterns that are in no pair yet are paired by name, and names used twice are warned of,
// so pass patterns from [Parse] through it too, as &Panel{Patterns: parsed}.
// The result's Format lists those of the panels, with commas between.
func Join(panels ...*Panel) *Panel {
	joined := new(Panel)
	var formats []string
	settled := true // whether Read has done all pairing and warning
	for _, panel := range panels {
		if panel == nil {
			continue
		}
		settled = settled && (len(panel.Patterns) == 0 || len(joined.Patterns) == 0 && panel.Format != "")
		for _, pair := range panel.Pairs {
			joined.Pairs = append(joined.Pairs, pair.shifted(len(joined.Patterns)))
		}
		joined.Patterns = append(joined.Patterns, panel.Patterns...)
		joined.Warnings = append(joined.Warnings, panel.Warnings...)
		if panel.Format != "" && !slices.Contains(formats, panel.Format) {
			formats = append(formats, panel.Format)
		}
	}
	joined.Format = strings.Join(formats, ", ")
	if settled {
		return joined
	}
	joined.pairByName(nil)
	for _, warning := range duplicateNames(joined.Patterns) {
		if !slices.Contains(joined.Warnings, warning) {
			joined.Warnings = append(joined.Warnings, warning)
		}
	}
	return joined
}

// shifted returns a copy of the pair for patterns that have moved by offset.
func (p Pair) shifted(offset int) Pair {
	for _, indices := range []*[]int{&p.Forward, &p.Reverse, &p.Probes} {
		*indices = slices.Clone(*indices)
		for i := range *indices {
			(*indices)[i] += offset
		}
	}
	return p
}

// duplicateNames warns of each pattern that has the name of an earlier one.
// It probes a table of indices, because filling a map would take longer than reading the file.
func duplicateNames(patterns []Pattern) []string {
	var found warnings
	seed := maphash.MakeSeed()
	size := 2 << bits.Len(uint(len(patterns)))
	// A slot's tag is 0 if it is free, or else part of the hash. Tags stay in the cache where names would not.
	tags, indices, mask := make([]uint8, size), make([]uint32, size), uint64(size-1)
	for i := range patterns {
		name := patterns[i].Name
		hash := maphash.String(seed, name)
		slot, tag := hash&mask, uint8(hash>>56)|1
		for tags[slot] != 0 && (tags[slot] != tag || patterns[indices[slot]].Name != name) {
			slot = (slot + 1) & mask
		}
		if tags[slot] == 0 {
			tags[slot], indices[slot] = tag, uint32(i)
		} else {
			found.add(func() string { return duplicateWarning(patterns[indices[slot]], patterns[i]) })
		}
	}
	return found.list("", "patterns have a name that is in use")
}

func duplicateWarning(first, second Pattern) string {
	warning := fmt.Sprintf("the name %q is used twice", notation.Excerpt(second.Name))
	if second.Origin != "" {
		warning = second.Origin + ": " + warning
	}
	if first.Origin != "" {
		warning += ", first at " + first.Origin
	}
	return warning + "; both patterns are searched"
}
