//go:build (!amd64 && !arm64) || noasm

package inflate

// chooseLoop returns the fast loop for this CPU, or nil to use the library. Tests replace it.
var chooseLoop = func() fastLoop { return nil }
