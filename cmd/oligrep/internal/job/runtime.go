package job

import (
	"os"
	"runtime"
	"strconv"
)

// UseThreads returns the number of threads for a run that asked for so many, or for 0,
// and holds the garbage collector to that number too.
func UseThreads(asked int) int {
	if asked == 0 {
		// The runtime's own choice follows the affinity mask and the cgroup's quota.
		asked = grantedCPUs(runtime.GOMAXPROCS(0), os.Getenv("SLURM_CPUS_PER_TASK"))
	}
	if asked < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(asked)
	}
	return asked
}

// grantedCPUs heeds Slurm, which on many clusters grants CPUs without enforcing the limit.
func grantedCPUs(available int, slurm string) int {
	if granted, err := strconv.Atoi(slurm); err == nil && granted > 0 {
		return min(granted, available)
	}
	return available
}

// ballast returns memory that is never touched, and so costs none, but that puts off the first garbage
// collections. While a large panel is compiled, they would free little and take about a quarter of the time.
func (j *Job) ballast() []byte {
	const largePanel, size = 64 << 10, 32 << 20
	if j.Search.direct.MaxMemory > 0 || NewTexts(j.Patterns.Files(), false).Size() < largePanel {
		return nil
	}
	return make([]byte, size)
}
