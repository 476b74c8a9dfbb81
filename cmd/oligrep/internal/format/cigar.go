package format

// column is one position of an alignment. A gap is '-', and the pattern's side of a skip is '#'.
type column struct {
	operation, pattern, sequence byte
}

// columns yields the row's alignment in the pattern's direction.
func (r *Row) columns(yield func(column) bool) {
	pattern, sequence, length := r.Aligned, r.Matched, 0
	for _, operation := range r.CIGAR {
		if isDigit(operation) {
			length = length*10 + int(operation-'0')
			continue
		}
		for ; length > 0; length-- {
			if len(pattern) == 0 && operation != 'D' && operation != 'N' || len(sequence) == 0 && operation != 'I' {
				return // only a damaged shard has such a row
			}
			c := column{operation, '-', '-'}
			if operation == 'N' {
				c.pattern = '#'
			} else if operation != 'D' {
				c.pattern, pattern = pattern[0], pattern[1:]
			}
			if operation != 'I' {
				c.sequence, sequence = sequence[0], sequence[1:]
			}
			if !yield(c) {
				return
			}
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
