package format

import "iter"

// operations yields each operation of a CIGAR with its length.
func operations(cigar []byte) iter.Seq2[byte, int] {
	return func(yield func(byte, int) bool) {
		length := 0
		for _, c := range cigar {
			if isDigit(c) {
				length = length*10 + int(c-'0')
				continue
			}
			if !yield(c, length) {
				return
			}
			length = 0
		}
	}
}

// appendReversed appends cigar with its operations in the opposite order.
func appendReversed(dst, cigar []byte) []byte {
	for end := len(cigar); end > 0; {
		start := end - 1
		for start > 0 && isDigit(cigar[start-1]) {
			start--
		}
		dst, end = append(dst, cigar[start:end]...), start
	}
	return dst
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
