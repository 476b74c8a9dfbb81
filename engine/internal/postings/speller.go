package postings

import "github.com/oligrep/oligrep/engine/internal/filter"

// Speller lists the keys of stretches of probes. A key is the exclusive or of its letters' codes,
// each shifted to its place.
type Speller struct {
	// Codes lists, for each class, the codes of the letters that it accepts.
	Codes  [][]uint64
	Shifts []uint8

	keys []uint64
}

// MaskedCodes codes each letter as its bits under mask.
func MaskedCodes(classes *filter.Classes, mask byte) [][]uint64 {
	codes := make([][]uint64, len(classes.Miss))
	for class := range codes {
		var seen filter.ByteSet
		for letter, miss := range &classes.Miss[class] {
			if code := byte(letter) & mask; miss == 0 && !seen.Has(code) {
				seen.Add(code)
				codes[class] = append(codes[class], uint64(code))
			}
		}
	}
	return codes
}

// Spell returns the keys of letters, which last until the next call, unless they are more than limit.
func (s *Speller) Spell(letters []filter.Class, limit int) (keys []uint64, ok bool) {
	s.keys = append(s.keys[:0], 0)
	common, shifts := uint64(0), s.Shifts[:len(letters)]
	for i, class := range letters {
		codes, shift := s.Codes[class], shifts[i]&63
		switch {
		case len(codes) == 1:
			common ^= codes[0] << shift
		case len(codes) == 0:
			return nil, true
		case len(codes)*len(s.keys) > limit:
			return nil, false
		default:
			s.branch(codes, shift)
		}
	}
	for i := range s.keys {
		s.keys[i] ^= common
	}
	return s.keys, true
}

func (s *Speller) branch(codes []uint64, shift uint8) {
	for i, key := range s.keys {
		s.keys[i] = key ^ codes[0]<<shift
		for _, code := range codes[1:] {
			s.keys = append(s.keys, key^code<<shift)
		}
	}
}
