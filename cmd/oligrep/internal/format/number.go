package format

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// AppendInt appends a label and a number. Positions are much of a row, and strconv takes three times as long.
func AppendInt[N int | int64](dst []byte, label string, n N) []byte {
	const hundredMillion, zeros = 100_000_000, 0x3030303030303030
	if label != "" {
		dst = append(dst, label...)
	}
	switch {
	case n < 0:
		return strconv.AppendInt(dst, int64(n), 10)
	case n < 10:
		return append(dst, '0'+byte(n))
	case n >= hundredMillion:
		return binary.LittleEndian.AppendUint64(AppendInt(dst, "", n/hundredMillion), eightDigits(uint64(n%hundredMillion))+zeros)
	}
	digits := eightDigits(uint64(n))
	leadingZeros := bits.TrailingZeros64(digits) / 8
	return binary.LittleEndian.AppendUint64(dst, (digits+zeros)>>(8*leadingZeros&63))[:len(dst)+8-leadingZeros]
}

// eightDigits puts each decimal digit of n in a byte, the first lowest. It halves the groups of digits
// three times, dividing all groups at once by multiplying.
func eightDigits(n uint64) uint64 {
	fours := n/10_000 | n%10_000<<32
	hundreds := fours * 10486 >> 20 & 0x7f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	return tens | (twos-10*tens)<<8
}
