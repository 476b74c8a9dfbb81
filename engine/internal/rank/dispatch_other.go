//go:build !amd64 || noasm

package rank

func laneKernel(_, _ int) kernel { return nil }
