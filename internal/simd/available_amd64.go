//go:build !noasm

package simd

import "golang.org/x/sys/cpu"

// Available lists the paths that this machine and build have, slowest first.
func Available() []Level {
	x := &cpu.X86
	if !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 || !x.HasPOPCNT {
		return []Level{None}
	}
	// The byte permutes and compresses arrived with Ice Lake and Zen 4; older AVX-512 CPUs take AVX2.
	if !x.HasAVX512BW || !x.HasAVX512DQ || !x.HasAVX512VL || !x.HasAVX512VBMI || !x.HasAVX512VBMI2 {
		return []Level{None, AVX2}
	}
	return []Level{None, AVX2, AVX512}
}
