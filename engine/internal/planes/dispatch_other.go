//go:build (!amd64 && !arm64) || noasm

package planes

func encode(lo, hi, letters []byte) { encodePortable(lo, hi, letters) }
