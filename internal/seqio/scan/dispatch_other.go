//go:build (!amd64 && !arm64) || noasm

package scan

func strip(letters, text []byte, stops Stops) (written, read int) {
	return stripPortable(letters, text, stops)
}

func reads(letters, text []byte, ends, starts []int32, written, read int) (count, next int) {
	return readsPortable(letters, text, ends, starts, written, read)
}

func lineEnds(ends []int32, text []byte, at int) (count int, high, returns uint64) {
	return lineEndsPortable(ends, text, at)
}
