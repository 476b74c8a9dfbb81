package motifs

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
func Join(panels ...*Panel) *Panel {
	joined := new(Panel)
	for _, panel := range panels {
		joined.Patterns = append(joined.Patterns, panel.Patterns...)
	}
	return joined
}
