package exactpartition

import (
	"bytes"
	"encoding/binary"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

const (
	// A step of Sunday's algorithm waits for two loads in a row, so a block is skipped
	// through in four lanes at once.
	lane        = 4096
	sundayBlock = 4 * lane
	// lookahead is how far a step may read past its block.
	lookahead = 128
	walkNanos = 16
)

type paddedBlock = [sundayBlock + lookahead]byte

type trieScanner struct {
	trie      *trie
	confirmer confirmer
	// marks is 1 where a window passed the gate, and all 0 between blocks.
	marks  [sundayBlock]uint8
	combed [sundayBlock]uint16
	tail   paddedBlock
}

func (t *trie) NewScanner() filter.Scanner {
	return &trieScanner{trie: t, confirmer: t.newConfirmer()}
}

func (s *trieScanner) Scan(text *filter.Text, out filter.Sink) {
	s.confirmer.start(text.Letters, out)
	search := s.walkSkipping
	if s.trie.comb != nil {
		search = s.walkCombed
	}
	for from := 0; from < len(text.Letters); from += sundayBlock {
		letters := text.Letters[from:]
		length := min(len(letters), sundayBlock)
		if len(letters) < len(s.tail) {
			clear(s.tail[copy(s.tail[:], letters):][:min(lookahead, len(s.tail)-len(letters))])
			letters = s.tail[:]
		}
		if !search((*paddedBlock)(letters), from, length) {
			return
		}
	}
}

// skip marks the places among the first length at which Sunday's algorithm stops and the gate is open.
func (s *trieScanner) skip(block *paddedBlock, length int) {
	var at [4]int
	if length == sundayBlock {
		at = s.trie.skipTogether(block, &s.marks)
	}
	t := s.trie
	for i, start := range at {
		for x := i*lane + start; x < min((i+1)*lane, length); x += int(t.shift[block[x+t.window]]) {
			s.marks[x] = t.gate[gateSlot(binary.LittleEndian.Uint64(block[x:])&t.gateMask)]
		}
	}
}

// skipTogether goes through all lanes until one ends, and returns how far each has come.
// The masks change nothing but spare the bounds checks.
func (t *trie) skipTogether(block *paddedBlock, marks *[sundayBlock]uint8) [4]int {
	var a, b, c, d int
	after := (*[sundayBlock]byte)(block[t.window&(lookahead-1):])
	_ = marks[0]
	step := func(x int) int {
		marks[x] = t.gate[gateSlot(binary.LittleEndian.Uint64(block[x:])&t.gateMask)]
		return int(t.shift[after[x]])
	}
	for a|b|c|d < lane {
		a &= lane - 1
		a += step(a)
		b &= lane - 1
		b += step(b + lane)
		c &= lane - 1
		c += step(c + 2*lane)
		d &= lane - 1
		d += step(d + 3*lane)
	}
	return [4]int{a, b, c, d}
}

// walkSkipping follows the text down the trie from the places that skip marks.
func (s *trieScanner) walkSkipping(block *paddedBlock, from, length int) bool {
	s.skip(block, length)
	for x := 0; ; x++ {
		gap := bytes.IndexByte(s.marks[x:length], 1)
		if gap < 0 {
			return s.confirmer.settle()
		}
		x += gap
		s.marks[x] = 0
		if !s.walk(from + x) {
			clear(s.marks[:])
			return false
		}
	}
}

// walk follows the text down the trie and confirms the pieces on the way.
func (s *trieScanner) walk(position int) bool {
	t, c := s.trie, &s.confirmer
	nodes, symbols, node := t.nodes, &t.classes.Symbol, uint32(0)
	c.nanos += walkNanos
	for _, letter := range c.text[position:] {
		if node = nodes[node+1+uint32(symbols[letter])]; node == 0 {
			break
		}
		for f := nodes[node]; f != 0; f = t.finds[f].next {
			c.finds++
			if !c.confirm(t.finds[f].piece, position) {
				return false
			}
		}
	}
	return true
}
