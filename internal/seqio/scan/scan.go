// Package scan takes letters out of FASTA and FASTQ text at memory speed.
// A letter is a printable ASCII byte other than the space.
package scan

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
)

//go:generate go run -C ../../asmgen ./seqio -out ../seqio/scan/kernels_amd64.s -stubs ../seqio/scan/kernels_amd64.go -pkg scan

// Slack is the room that the kernels need beyond the letters that they write.
const Slack = 128

// Stops is two letters at which Strip stops, each repeated four times. The zero value has none.
type Stops [2]uint32

// StopAt returns the stops a and b.
func StopAt(a, b byte) Stops { return Stops{uint32(a) * 0x01010101, uint32(b) * 0x01010101} }

// IsLetter reports whether b takes a position in a sequence.
func IsLetter(b byte) bool { return '!' <= b && b <= '~' }

// IsSpace reports whether b is ASCII white space.
func IsSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

// Strip appends text to letters without its white space, up to a stop or a byte that is neither
// letter nor space. It also returns the number of bytes read.
func Strip(letters, text []byte, stops Stops) ([]byte, int) {
	letters = slices.Grow(letters, len(text)+Slack)
	room := letters[len(letters):cap(letters)]
	written, read := strip(room, text, stops)
	tailWritten, tailRead := stripPortable(room[written:], text[read:], stops)
	return letters[:len(letters)+written+tailWritten], read + tailRead
}

func stripPortable(letters, text []byte, stops Stops) (written, read int) {
	stop0, stop1 := uint64(stops[0])*(1<<32+1), uint64(stops[1])*(1<<32+1)
	for read < len(text) {
		if read+8 <= len(text) {
			word := binary.LittleEndian.Uint64(text[read:])
			binary.LittleEndian.PutUint64(letters[written:], word)
			special := unprintable(word) | zeros(word^stop0) | zeros(word^stop1)
			if special == 0 {
				read, written = read+8, written+8
				continue
			}
			plain := bits.TrailingZeros64(special) / 8
			read, written = read+plain, written+plain
		}
		switch b := text[read]; {
		case IsSpace(b):
		case IsLetter(b) && b != byte(stop0) && b != byte(stop1):
			letters[written] = b
			written++
		default:
			return written, read
		}
		read++
	}
	return written, read
}

const ones, tops = 0x0101010101010101, 0x8080808080808080

// unprintable and zeros set the top bit of the first such byte of a word, and of none before it.
func unprintable(word uint64) uint64 { return (word | (word + ones) | (word - '!'*ones)) & tops }
func zeros(word uint64) uint64       { return (word - ones) &^ word & tops }

// LineEnd returns the index of the first CR or LF in text, or len(text).
func LineEnd(text []byte) int {
	// In windows, so that a file with only one of the two is not searched to its end for the other.
	const window = 512
	for at := 0; at < len(text); at += window {
		part := text[at:min(at+window, len(text))]
		end := bytes.IndexByte(part, '\n')
		if end >= 0 {
			part = part[:end]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			end = cr
		}
		if end >= 0 {
			return at + end
		}
	}
	return len(text)
}
