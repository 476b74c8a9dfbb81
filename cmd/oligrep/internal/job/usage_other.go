//go:build !unix

package job

import "time"

// resourceUsage returns zeros, which the summary leaves out.
func resourceUsage() (cpu time.Duration, peak int64) { return 0, 0 }
