package agrep

import (
	"encoding/binary"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/oligrep/oligrep/internal/syntax"
)

// spareCodes is the number of bytes that ASCII leaves free.
const spareCodes = 256 - utf8.RuneSelf

// codes gives each character one byte, so that one wrong character is one error.
//
// ASCII stands for itself. Other characters share a code if no term tells them apart. If that
// takes too many codes they are hashed, as in Wu and Manber's section 3.9, and matches must be checked.
type codes struct {
	// starts holds the first character of each run of alike ones, and kinds each run's kind.
	starts   []rune
	kinds    []int
	isHashed bool
	foldCase bool
	// common holds the codes of the two-byte characters.
	common [0x800]byte
	// spelled remembers sets by their first range, as all terms share that of the word characters.
	spelled map[*charRange]string
}

func newCodes(terms []term, foldCase bool) *codes {
	c := &codes{starts: []rune{utf8.RuneSelf}, foldCase: foldCase, spelled: map[*charRange]string{}}
	var sets [][]charRange
	seen := map[*charRange]bool{}
	for _, t := range terms {
		for _, token := range t.tokens {
			ranges := token.set.ranges
			if !slices.ContainsFunc(ranges, func(r charRange) bool { return r.last >= utf8.RuneSelf }) || seen[&ranges[0]] {
				continue
			}
			sets, seen[&ranges[0]] = append(sets, ranges), true
			for _, r := range ranges {
				c.starts = append(c.starts, max(r.first, utf8.RuneSelf), max(r.last+1, utf8.RuneSelf))
			}
		}
	}
	slices.Sort(c.starts)
	c.starts = slices.Compact(c.starts)
	c.sortIntoKinds(sets)
	for char := range c.common {
		c.common[char] = c.find(rune(char))
	}
	return c
}

// sortIntoKinds gives two runs one kind if every set holds both or neither.
func (c *codes) sortIntoKinds(sets [][]charRange) {
	c.kinds = make([]int, len(c.starts))
	unused := 1
	for _, set := range sets {
		fresh, renamed := unused, map[int]int{}
		for _, r := range set {
			for run := c.runOf(r.first); run <= c.runOf(r.last); run++ {
				if run < 0 || c.kinds[run] >= fresh {
					continue
				}
				if renamed[c.kinds[run]] == 0 {
					renamed[c.kinds[run]], unused = unused, unused+1
				}
				c.kinds[run] = renamed[c.kinds[run]]
			}
		}
	}
	inUse := slices.Compact(slices.Sorted(slices.Values(c.kinds)))
	for run, kind := range c.kinds {
		c.kinds[run], _ = slices.BinarySearch(inUse, kind)
	}
	c.isHashed = len(inUse) > spareCodes
}

// runOf returns -1 for ASCII.
func (c *codes) runOf(char rune) int {
	return sort.Search(len(c.starts), func(run int) bool { return c.starts[run] > char }) - 1
}

func (c *codes) codeOfRun(run int) byte { return byte(utf8.RuneSelf + c.kinds[run]%spareCodes) }

// find returns the code of a character of the text.
func (c *codes) find(char rune) byte {
	if c.foldCase {
		char = fold(char)
	}
	if char < utf8.RuneSelf {
		return byte(char)
	}
	return c.codeOfRun(c.runOf(char))
}

// appendText appends a code for each character of text.
func (c *codes) appendText(dst, text []byte) []byte {
	for len(text) > 0 {
		if len(text) >= 8 && binary.LittleEndian.Uint64(text)&tops == 0 {
			dst, text = binary.LittleEndian.AppendUint64(dst, c.eightCodes(text)), text[8:]
			continue
		}
		char, size := rune(text[0]), 1
		if char >= utf8.RuneSelf {
			char, size = nextChar(text)
		}
		if text = text[size:]; int(char) < len(c.common) {
			dst = append(dst, c.common[char])
		} else {
			dst = append(dst, c.find(char))
		}
	}
	return dst
}

const ones, tops = 0x0101010101010101, 0x8080808080808080

// eightCodes returns the codes of eight ASCII characters.
func (c *codes) eightCodes(text []byte) uint64 {
	word := binary.LittleEndian.Uint64(text)
	if !c.foldCase {
		return word
	}
	capitals := (word + (0x80-'A')*ones) &^ (word + (0x7f-'Z')*ones) & tops
	return word | capitals>>2
}

// spell returns a term in the engine's language.
func (c *codes) spell(t *term) string {
	var text []byte
	for _, token := range t.tokens {
		switch set := token.set; {
		case token.marks != "":
			text = append(text, token.marks...)
		case !set.negated && len(set.ranges) == 1 && set.ranges[0].first == set.ranges[0].last:
			code := c.find(set.ranges[0].first)
			if strings.IndexByte(syntax.Marks, code) >= 0 {
				text = append(text, '\\')
			}
			text = append(text, code)
		default:
			if c.spelled[&set.ranges[0]] == "" {
				c.spelled[&set.ranges[0]] = c.spellSet(set)
			}
			text = append(text, c.spelled[&set.ranges[0]]...)
		}
	}
	return string(text)
}

// spellSet accepts every code that a member can have.
func (c *codes) spellSet(set charSet) string {
	// listed has a place for each ASCII character, and then for each run.
	listed := make([]bool, utf8.RuneSelf+len(c.starts))
	place := func(char rune) int { return min(int(char), utf8.RuneSelf+max(0, c.runOf(char))) }
	for _, r := range set.ranges {
		for i, last := place(r.first), place(r.last); i <= last; i++ {
			listed[i] = true
		}
	}
	text, written := []byte{'['}, [256]bool{}
	for i, isListed := range listed {
		code := byte(i)
		if i >= utf8.RuneSelf {
			code = c.codeOfRun(i - utf8.RuneSelf)
		}
		if isListed != set.negated && !written[code] {
			text, written[code] = append(text, '\\', code), true
		}
	}
	return string(append(text, ']'))
}

// wordChars lists letters, their accents, digits and the underscore.
var wordChars = sync.OnceValue(func() []charRange {
	ranges := []charRange{{'_', '_'}}
	add := func(first, last, stride rune) {
		if stride == 1 {
			ranges = append(ranges, charRange{first, last})
			return
		}
		for char := first; char <= last; char += stride {
			ranges = append(ranges, charRange{char, char})
		}
	}
	for _, table := range []*unicode.RangeTable{unicode.Letter, unicode.Mark, unicode.Digit} {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return ranges
})
