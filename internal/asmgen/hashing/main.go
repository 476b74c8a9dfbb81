// Command hashing generates the kernels that probe the bitmap, two text positions a lane, and
// those that follow the lists behind it.
package main

import "github.com/oligrep/oligrep/internal/asmgen/vec"

func main() {
	vec.Generate(func(s vec.ISA) {
		if s.AVX512 {
			probeWithGathers(s)
			return
		}
		probeWithLoads(s)
		expand()
		lookUp()
		follow()
	})
}
