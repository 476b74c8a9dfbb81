//go:build !noasm

package simd

// Available lists the paths that this machine and build have, slowest first.
func Available() []Level { return []Level{None, NEON} }
