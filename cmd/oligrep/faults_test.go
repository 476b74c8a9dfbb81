//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

var denseRecord = ">a\n" + strings.Repeat("ACGT", 150_000) + "\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// olderOutput returns the path of a file that a failed run must leave alone, and the check of that.
func olderOutput(t *testing.T) (path string, check func(alone bool)) {
	path = filepath.Join(t.TempDir(), "hits.tsv")
	if err := os.WriteFile(path, []byte("older"), 0o666); err != nil {
		t.Fatal(err)
	}
	return path, func(alone bool) {
		t.Helper()
		if got := must(os.ReadFile(path)); string(got) != "older" {
			t.Errorf("the older output now holds %d bytes", len(got))
		}
		if entries := must(os.ReadDir(filepath.Dir(path))); alone && len(entries) != 1 {
			t.Errorf("left behind: %v", entries)
		}
	}
}

func TestSignalsLeaveTheOlderOutput(t *testing.T) {
	t.Parallel()
	for _, fatal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		if signal.Ignored(fatal) {
			continue // a shell's background job inherits this
		}
		path, check := olderOutput(t)
		command := exec.Command("oligrep", "locate", "-p", "ACGT", "-o", path)
		stdin := must(command.StdinPipe())
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		// This is more than a pipe holds, so the run is under way when the write returns.
		must(io.WriteString(stdin, denseRecord))
		_ = command.Process.Signal(fatal)
		_ = command.Wait()
		if status := command.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != fatal {
			t.Errorf("after %v: %v", fatal, command.ProcessState)
		}
		check(fatal != syscall.SIGKILL)
	}
}

func TestFailedWriteLeavesTheOlderOutput(t *testing.T) {
	t.Parallel()
	path, check := olderOutput(t)
	command := exec.Command("sh", "-c", `ulimit -f 100; exec oligrep locate -p ACGT -o "$0"`, path)
	command.Stdin = strings.NewReader(denseRecord)
	message, _ := command.CombinedOutput()
	if want := "oligrep: cannot write " + path + ": file too large\n"; string(message) != want || command.ProcessState.ExitCode() != 1 {
		t.Errorf("got %q and %v", message, command.ProcessState)
	}
	check(true)
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	t.Parallel()
	var stderr bytes.Buffer
	command := exec.Command("oligrep", "locate", "-p", "ACGT")
	command.Stdin, command.Stderr = strings.NewReader(denseRecord), &stderr
	stdout := must(command.StdoutPipe())
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	must(stdout.Read(make([]byte, 100)))
	stdout.Close()
	_ = command.Wait()
	if command.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGPIPE || stderr.Len() > 0 {
		t.Errorf("got %q and %v", &stderr, command.ProcessState)
	}
}

func TestNamedPipesAsInputAndOutput(t *testing.T) {
	t.Parallel()
	in, out := filepath.Join(t.TempDir(), "in"), filepath.Join(t.TempDir(), "out")
	for _, pipe := range []string{in, out} {
		if err := syscall.Mkfifo(pipe, 0o666); err != nil {
			t.Skip(err)
		}
	}
	rows := make(chan []byte, 1)
	go func() { rows <- must(os.ReadFile(out)) }()
	go func() { _ = os.WriteFile(in, []byte(">s\nCCGATTTCACC\n"), 0) }()
	oligrep(t, "", "locate", "-p", "GATTACA", "--best", "--format", "bed", "-o", out, in)
	if got, want := string(<-rows), "s\t2\t9\tGATTACA\t1\t+\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
