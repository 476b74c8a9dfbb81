// Package shiftor is the exact search of Baeza-Yates and Gonnet, with the interleaving of
// Wu and Manber's "Fast Text Searching With Errors". A probe is cut into k+1 pieces, of which
// every match holds one unchanged. The pieces of all probes are dealt into the lanes of a
// word, first letters first, so that one shift and one or advance them all.
//
// It serves any probe, at two instructions a letter and word. Its limit is the length of
// the pieces, m/(k+1): short ones occur everywhere, and each occurrence is verified.
package shiftor

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Engine scans the text once for every four words of pieces.
var Engine = filter.Engine{Name: "shift-or", Price: price}

// Nanoseconds a letter for one word and for a full bank, and for each piece found.
const (
	wordNanos      = 0.65
	bankNanos      = 1.25
	candidateNanos = 20
)

func price(group filter.Group, model *filter.Model) filter.Quote {
	longest := longestPiece(group, model)
	words := group.Sum(func(p *filter.Probe) float64 {
		return float64(p.K+1) / float64(lanes(pieceLength(p, longest)))
	})
	scan := wordNanos
	if words > 1 {
		scan = bankNanos * math.Ceil(words/bankWords)
	}
	return filter.Quote{
		Cost:   scan + group.Sum(func(p *filter.Probe) float64 { return verifyCost(p, longest, model) }),
		Method: fmt.Sprintf("k+1 exact pieces of up to %d letters, interleaved in words", pieceLength(&group.Sample[0], longest)),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return build(probes, longest, model), nil
		},
	}
}

// longestPiece is the length beyond which a piece is not worth its room in the word.
func longestPiece(group filter.Group, model *filter.Model) int {
	const enough = 12 // of information: such a piece occurs once in 160,000 letters
	pieces := group.Sum(func(p *filter.Probe) float64 { return float64(p.K + 1) })
	surprise := group.Sum(func(p *filter.Probe) float64 {
		return model.Information(p.Letters) / float64(len(p.Letters))
	}) / float64(group.Count)
	return 64 / max(1, int(min(pieces, maxLanes, 64*surprise/enough)))
}

func pieceLength(p *filter.Probe, longest int) int { return min(longest, len(p.Letters)/(p.K+1)) }

// pieceStart returns where piece i lies: at the rarest window of its share of the probe.
func pieceStart(p *filter.Probe, i, length int, model *filter.Model) int {
	from, to := i*len(p.Letters)/(p.K+1), (i+1)*len(p.Letters)/(p.K+1)
	return from + model.RarestWindow(p.Letters[from:to], length)
}

func verifyCost(p *filter.Probe, longest int, model *filter.Model) float64 {
	found, length := 0.0, pieceLength(p, longest)
	for i := range p.K + 1 {
		found += math.Exp(-model.Information(p.Letters[pieceStart(p, i, length, model):][:length]))
	}
	// Where pieces crowd, the verifier joins those of a bank and reads their text once.
	banks := math.Ceil(float64(p.K+1) / float64(bankWords*lanes(length)))
	area := 1.0
	if p.Gaps {
		area = float64(len(p.Letters) + 3*p.K)
	}
	return found * (candidateNanos + filter.VerifyCost(p)/(1+found/banks*area))
}

func build(probes []filter.Probe, longest int, model *filter.Model) *tables {
	byLength := map[int][]piece{}
	for i := range probes {
		p := &probes[i]
		length := pieceLength(p, longest)
		for j := range p.K + 1 {
			byLength[length] = append(byLength[length], piece{p, pieceStart(p, j, length, model)})
		}
	}
	t := &tables{classes: model.Classes}
	for _, length := range slices.Sorted(maps.Keys(byLength)) {
		for pieces := range slices.Chunk(byLength[length], bankWords*lanes(length)) {
			t.banks = append(t.banks, newBank(pieces, length, model.Classes))
		}
	}
	return t
}
