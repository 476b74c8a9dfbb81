//go:build unix

package job

import (
	"bytes"
	"os"
	"runtime"
	"strconv"
	"syscall"
	"time"
)

// resourceUsage returns the process's CPU time and its peak resident bytes.
func resourceUsage() (cpu time.Duration, peak int64) {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return 0, 0
	}
	cpu, peak = time.Duration(usage.Utime.Nano()+usage.Stime.Nano()), int64(usage.Maxrss) //nolint:unconvert // 32 bits on some systems
	if runtime.GOOS == "darwin" {
		return cpu, peak
	}
	// Linux carries Maxrss over from the process that started this one, and VmHWM not.
	status, _ := os.ReadFile("/proc/self/status")
	_, line, _ := bytes.Cut(status, []byte("VmHWM:"))
	number, _, _ := bytes.Cut(line, []byte("kB"))
	if own, err := strconv.ParseInt(string(bytes.TrimSpace(number)), 10, 64); err == nil {
		peak = own
	}
	return cpu, peak << 10
}
