package inflate

import "encoding/binary"

// decodePortable is the fastLoop in plain Go.
func decodePortable(t *tables, dst, src []byte, at, bit int) (atEnd, bitEnd int) {
	const chunk = 16 // bytes copied for a short match, whatever its length
	if bit>>3+8 > len(src) {
		return at, bit
	}
	// Each index comes from the bits that the step before left over, so it does not wait for a load.
	index := binary.LittleEndian.Uint64(src[bit>>3:]) >> (bit & 7) % (1 << stepBits)
	for bit>>3+8 <= len(src) && at+maxLiterals+chunk <= len(dst) {
		s, width := &t.steps[index], t.stepWidths[index]%hasMatch
		bits := binary.LittleEndian.Uint64(src[bit>>3:bit>>3+8]) >> (bit & 7) >> width
		binary.LittleEndian.PutUint32(dst[at:at+4], uint32(*s>>stepLiterals))
		match, length := at+s.field(stepCount), s.field(stepLength)
		if length == 0 {
			at, bit, index = match, bit+int(width), bits%(1<<stepBits)
			continue
		}
		r, reachWidth := &t.reaches[bits%(1<<reachBits)], t.reachWidths[bits%(1<<reachBits)]%64
		distance := int(r.base) + int(bits&(1<<reachWidth-1)>>(r.codeWidth%64))
		switch from := match - distance; {
		case from < 0:
			return at, bit
		case length <= chunk && length <= distance:
			*(*[chunk]byte)(dst[match : match+chunk]) = [chunk]byte(dst[from : from+chunk])
		case length == rareLength || distance == 0 || match+length > len(dst):
			return at, bit
		default:
			copyMatch(dst[from:match+length], distance)
		}
		at, bit, index = match+length, bit+int(width+reachWidth), bits>>reachWidth%(1<<stepBits)
	}
	return at, bit
}
