package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func shown(t *testing.T, terminal bool, state State, length time.Duration) string {
	var out strings.Builder
	synctest.Test(t, func(*testing.T) {
		stop := Show(&out, terminal, func() State { return state })
		time.Sleep(length)
		stop()
	})
	return out.String()
}

func TestShow(t *testing.T) {
	quarter := State{Done: 25, Total: 100, Letters: 3_100_000_000, Hits: 66}
	if got := shown(t, true, quarter, patience/2); got != "" {
		t.Errorf("a short run showed %q", got)
	}
	const bar = "[=====               ]  25%  3.1G letters, 66 hits, 3s left"
	if got, want := shown(t, true, quarter, patience+time.Millisecond), "\r"+bar+"\r"+strings.Repeat(" ", len(bar))+"\r"; got != want {
		t.Errorf("on a terminal: got %q, want %q", got, want)
	}
	if got, want := shown(t, false, State{Letters: 48502}, 12*time.Second), "48.5k letters, 0 hits in 1s\n48.5k letters, 0 hits in 11s\n"; got != want {
		t.Errorf("in a log: got %q, want %q", got, want)
	}
}
