package filter

import (
	"math"
	"sync"

	"github.com/oligrep/oligrep/internal/simd"
)

// Model is what the planner believes about the text: letters drawn independently at
// their observed frequencies.
type Model struct {
	*Classes
	// Letters is how much text the tables will serve.
	Letters float64
	// Batch is how much of it is scanned at a time.
	Batch float64
	// Memory is the bytes that one group's tables may take, or 0 for the engine's own limit.
	Memory float64
	// Frequency is each symbol's share of the text.
	Frequency []float64
	// Surprise is minus the logarithm of the chance that a letter is in the class.
	Surprise []float64
	// Helpers reaches the goroutines that wait for the tables. It may be nil.
	Helpers chan<- func()
}

// NewModel takes the frequency of each byte, summing to 1.
func NewModel(classes *Classes, frequency *[256]float64, letters, batch float64) *Model {
	m := &Model{Classes: classes, Letters: letters, Batch: batch, Frequency: make([]float64, classes.NumSymbols)}
	for letter, f := range frequency {
		m.Frequency[classes.Symbol[letter]] += f
	}
	for _, symbols := range classes.Symbols {
		const rarest = 1e-6
		chance := rarest
		for _, symbol := range symbols {
			chance += m.Frequency[symbol]
		}
		m.Surprise = append(m.Surprise, -math.Log(min(chance, 1)))
	}
	return m
}

// Share runs two tasks, at once if a helper takes the first before the second is done.
func (m *Model) Share(first, second func()) {
	first = sync.OnceFunc(first)
	select {
	case m.Helpers <- first:
	default:
	}
	second()
	first()
}

// Information sums the surprise of letters.
func (m *Model) Information(letters []Class) float64 {
	sum := 0.0
	for _, class := range letters {
		sum += m.Surprise[class]
	}
	return sum
}

// RarestWindow returns the offset of the length letters that are least likely to occur.
func (m *Model) RarestWindow(letters []Class, length int) int {
	best, gain, bestGain := 0, 0.0, 1e-9
	for i := length; i < len(letters); i++ {
		gain += m.Surprise[letters[i]] - m.Surprise[letters[i-length]]
		if gain > bestGain {
			best, bestGain = i-length+1, gain+1e-9
		}
	}
	return best
}

// Chance estimates the share of text positions at which letters end a match within k errors.
func (m *Model) Chance(letters []Class, k int, gaps bool) float64 {
	const wildcard = 0.1 // a position that nearly always matches is no place for an error
	length, information, evenInformation := 0, 0.0, 0.0
	for _, class := range letters {
		if m.Surprise[class] > wildcard {
			length++
		}
		if information += m.Surprise[class]; m.Bases {
			evenInformation += evenSurprise[class.Bases()]
		}
	}
	chance := Chance(length, information, k, gaps)
	// Even a very skewed genome has stretches of even composition, where its rare bases are not rare.
	const evenShare, notable = 0.03, 3
	if m.Bases && information-evenInformation > notable {
		chance = min(1, chance+evenShare*Chance(length, evenInformation, k, gaps))
	}
	return chance
}

// evenSurprise is that of a class of so many bases, where all four are equally common.
var evenSurprise = [5]float64{0, 2 * math.Ln2, math.Ln2, 0.2877, 0}

// Chance is the papers' f(m, k) for a pattern of the given length and information.
// It counts the ways to place k errors. With gaps many ways spell the same text, the more
// so at high error levels: the discount is fitted so that the chance reaches 1 at the
// level 1 - 1.09/sqrt(sigma) which Baeza-Yates and Navarro measured.
func Chance(length int, information float64, k int, gaps bool) float64 {
	if k == 0 {
		return math.Exp(-information)
	}
	if k >= length {
		return 1
	}
	m, errors := float64(length), float64(k)
	match := math.Exp(-information / m)
	miss := 1 - match
	if gaps {
		miss *= max(1, (2+match)*(1-errors/m*(0.35+1.3*match)))
	}
	fewer := errors / (m - errors + 1) * match / miss // of k-1 errors against k
	if !(fewer < 1) {
		return 1
	}
	logWays := logFactorial(m) - logFactorial(errors) - logFactorial(m-errors)
	return min(1, math.Exp(logWays-information*(m-errors)/m+errors*math.Log(miss))/(1-fewer))
}

// logFactorial is Stirling's approximation, good to 0.003 from 1 up.
func logFactorial(n float64) float64 {
	return (n+0.5)*math.Log(n) - n + 0.9189385 + 1/(12*n)
}

// VerifyCost is the nanoseconds that the shared verifier takes to reject a proposal.
func VerifyCost(p *Probe) float64 {
	m, k := float64(len(p.Letters)), float64(p.K)
	if !p.Gaps {
		return 25 + 0.7*min(m, 16+1.5*k)
	}
	return 50 + m + (m+3*k)*MyersCost(len(p.Letters), p.K)
}

// MyersCost is the nanoseconds a letter of Myers' algorithm, which on random text works
// on about 2k rows.
func MyersCost(m, k int) float64 {
	if m <= 64 {
		return 2.2
	}
	return 2 + 2.9*math.Ceil(min(float64(m), 2.1*float64(k)+8)/64)
}

// ByPath picks the constant that was measured for the CPU path in use.
func ByPath(portable, avx2, avx512 float64) float64 {
	switch simd.Active {
	case simd.AVX512:
		return avx512
	case simd.AVX2:
		return avx2
	}
	return portable
}
