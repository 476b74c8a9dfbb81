package filter

import "testing"

func TestShareRunsEachTaskOnce(t *testing.T) {
	for _, helper := range []string{"none", "prompt", "late"} {
		var model Model
		tasks := make(chan func(), 1)
		if helper != "none" {
			model.Helpers = tasks
		}
		first, second, started := 0, 0, make(chan struct{})
		model.Share(func() { close(started); first++ }, func() {
			if second++; helper == "prompt" {
				go (<-tasks)()
				<-started
			}
		})
		if helper == "late" {
			(<-tasks)()
		}
		if first != 1 || second != 1 {
			t.Errorf("helper %s: the tasks ran %d and %d times", helper, first, second)
		}
	}
}
