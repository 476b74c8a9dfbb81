//go:build (!amd64 && !arm64) || noasm

package band

import "github.com/oligrep/oligrep/engine/internal/planes"

func keep(candidates []Candidate, checks []check, text *planes.Planes, drift int) int {
	return keepPortable(candidates, checks, text, drift)
}
