//go:build unix

package outfile

import (
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

func TestSignalRemovesNamedDrafts(t *testing.T) {
	const inChild = "OUTFILE_TEST_CHILD"
	if os.Getenv(inChild) != "" {
		openUnnamed = func(string) (*os.File, bool) { return nil, false }
		write(t, "hits", "old")
		must(io.WriteString(must(Create("hits")), "unfinished"))
		wantEntries(t, 2)
		if !t.Failed() {
			check(t, syscall.Kill(os.Getpid(), syscall.SIGTERM))
			time.Sleep(time.Minute)
		}
		return
	}
	child := exec.Command(must(os.Executable()), "-test.run=^"+t.Name()+"$")
	t.Chdir(t.TempDir())
	t.Setenv(inChild, "1")
	output, _ := child.CombinedOutput()
	if child.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
		t.Errorf("the child ended with %v:\n%s", child.ProcessState, output)
	}
	wantFile(t, "hits", "old")
	wantEntries(t, 1)
}
