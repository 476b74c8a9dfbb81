package outfile

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// watchSignals makes a fatal signal remove the drafts before it ends the process. It does not wait
// for their writers, which may be stuck on a pipe. It starts threads, so it waits until it is needed.
var watchSignals = sync.OnceFunc(func() {
	fatal := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(fatal, s)
		}
	}
	signal.Ignore(syscall.SIGPIPE) // the write fails instead
	go func() {
		s := <-fatal
		drafts.Lock() // for good, so that nothing more is committed
		for d := range drafts.open {
			d.remove()
		}
		dieOf(s)
	}()
})

// dieOf ends the process by the signal itself if it can, which tells a shell to leave its loop too.
func dieOf(s os.Signal) {
	signal.Reset(s)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(128 + int(s.(syscall.Signal)))
}
