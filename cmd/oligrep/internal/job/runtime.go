package job

import (
	"os"
	"runtime"
	"runtime/debug"
	"strconv"

	"github.com/oligrep/oligrep/internal/hugepage"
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

// putOffCollection lets the heap grow further before the first garbage collection, which would find little
// but tables and buffers in use. While a large panel is compiled, collections take about a quarter of the time.
func (j *Job) putOffCollection() {
	// Go first collects at 4 MiB for each hundred percent.
	const largePanel, usual, small, large = 64 << 10, 100, 200, 800
	if j.Search.direct.MaxMemory > 0 || os.Getenv("GOGC") != "" {
		return
	}
	if NewTexts(j.Patterns.Files(), false).Size() < largePanel {
		debug.SetGCPercent(small)
	} else {
		debug.SetGCPercent(large)
	}
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}

// reserveHugePages does so if the text is known to be long enough to repay clearing them.
// They are never given back, which does not suit a memory limit.
func (j *Job) reserveHugePages() {
	const leastLetters = 1 << 20
	if j.Options.SizeHint < leastLetters || j.Options.MaxMemory > 0 {
		return
	}
	hugepage.Reserve()
	if j.threads > 1 {
		go hugepage.Warm()
	}
}
