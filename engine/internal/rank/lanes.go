package rank

import (
	"slices"
	"unsafe"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

//go:generate go run -C ../../../internal/asmgen ./rank -out ../../engine/internal/rank/kernels_amd64.s -stubs ../../engine/internal/rank/kernels_amd64.go -pkg rank

// laneSweeper is Plain.sweep on a vector, for narrow bands and alphabets of up to 16 symbols.
// A cell has 16 bits: distance, gap letters, and the lane in which the alignment began.
type laneSweeper struct {
	// code gives each symbol a bit, and accepted holds each class's. It is nil if they are too many.
	code     [256]uint16
	accepted []uint16
	codes    []uint16
	cells    [maxLanes]uint16
}

const (
	maxLanes                        = 32
	laneGapShift, laneDistanceShift = 5, 9
)

func (s *laneSweeper) init(classes *filter.Classes) {
	var bitOf [256]uint16
	accepted, next := make([]uint16, len(classes.Symbols)), uint16(1)
	for class, symbols := range classes.Symbols {
		for _, symbol := range symbols {
			if bitOf[symbol] == 0 {
				if next == 0 {
					return
				}
				bitOf[symbol], next = next, next<<1
			}
			accepted[class] |= bitOf[symbol]
		}
	}
	for letter, symbol := range classes.Symbol {
		s.code[letter] = bitOf[symbol]
	}
	s.accepted = accepted
}

// sweep fills row as Plain.sweep would, where a cell is within k, and reports whether it could.
func (s *laneSweeper) sweep(row []uint64, letters []filter.Class, text []byte, low, k int) bool {
	kernel := laneKernel(len(row), k)
	if kernel == nil || s.accepted == nil {
		return false
	}
	n, outside := len(letters)+maxLanes, max(0, -low)
	s.codes = slices.Grow(s.codes[:0], n)[:n]
	codes := s.codes[outside:]
	for i, letter := range text[low+outside : min(len(text), low+n)] {
		codes[i] = s.code[letter]
	}
	s.cells = firstCells
	for j := range s.cells[:outside] {
		s.cells[j] = 1<<16 - 1
	}
	kernel(&s.cells, s.codes, unsafe.Slice((*uint16)(&letters[0]), len(letters)), s.accepted)
	for j, cell := range s.cells[:len(row)] {
		gaps, lane := cell%(1<<laneDistanceShift)>>laneGapShift, int(cell%maxLanes)
		row[j] = uint64(cell>>laneDistanceShift)<<distanceShift | uint64(gaps)<<gapShift | uint64(max(0, low+lane))
	}
	return true
}

var firstCells = func() (cells [maxLanes]uint16) {
	for j := range cells {
		cells[j] = uint16(j)
	}
	return cells
}()

type kernel func(cells *[maxLanes]uint16, codes, letters, accepted []uint16)
