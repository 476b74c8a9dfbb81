package inflate

import "encoding/binary"

// decodePortable is the fastLoop in plain Go.
func decodePortable(t *tables, dst, src []byte, at, bit int) (atEnd, bitEnd int) {
	const chunk = 16 // bytes copied for a short match, whatever its length
	for bit>>3+8 <= len(src) && at+maxLiterals+chunk <= len(dst) {
		bits := binary.LittleEndian.Uint64(src[bit>>3:]) >> (bit & 7)
		s := t.steps[bits&(1<<stepBits-1)]
		binary.LittleEndian.PutUint32(dst[at:], uint32(s>>stepLiterals))
		match, length, width := at+s.field(stepCount), s.field(stepLength), s.field(stepWidth)
		if length == 0 {
			at, bit = match, bit+width
			continue
		}
		bits >>= width & 63
		r := &t.reaches[reachBits+bits&(1<<reachBits-1)]
		distance := int(r.base) + int(bits&(1<<(r.width&63)-1)>>(r.codeWidth&63))
		switch {
		case s == rareStep || distance > match:
			return at, bit
		case length <= chunk && length <= distance:
			*(*[chunk]byte)(dst[match:]) = [chunk]byte(dst[match-distance:])
		case distance == 0 || match+length > len(dst):
			return at, bit
		default:
			copyMatch(dst[match-distance:match+length], distance)
		}
		at, bit = match+length, bit+width+int(r.width)
	}
	return at, bit
}
