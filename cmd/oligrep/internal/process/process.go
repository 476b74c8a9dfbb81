// Package process is the program's life as a process: profiling, error messages and the exit status.
package process

import (
	"errors"
	"os"
	"runtime"
	"runtime/pprof"
	"strconv"
	"syscall"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
)

const (
	statusFailure = 1
	statusUsage   = 2
	// A shell adds a fatal signal's number to statusSignal.
	statusSignal = 128
)

// Status is an error that sets the exit status and prints nothing.
type Status int

func (s Status) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// Run calls program, reports its error, and returns the exit status.
// If OLIGREP_CPUPROFILE names a file, a CPU profile is written there.
func Run(program func() error) int {
	if path := os.Getenv("OLIGREP_CPUPROFILE"); path != "" {
		return report(profile(path, program))
	}
	return report(program())
}

func report(err error) int {
	status, isStatus := errors.AsType[Status](err)
	switch {
	case err == nil:
		return 0
	case isStatus:
		return int(status)
	case isBrokenPipe(err):
		// The reader has all it wants, as head does.
		return statusSignal + int(syscall.SIGPIPE)
	}
	job.Notify(err.Error())
	if cmdline.IsUsage(err) {
		return statusUsage
	}
	return statusFailure
}

func isBrokenPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}

func profile(path string, program func() error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := pprof.StartCPUProfile(file); err != nil {
		return err
	}
	defer pprof.StopCPUProfile()
	return program()
}
