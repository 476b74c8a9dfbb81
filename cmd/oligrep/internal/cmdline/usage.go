package cmdline

import (
	"errors"
	"fmt"
)

// usageError is a mistake in the command line, as opposed to the data.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// Usage marks err, which may be nil, as the caller's mistake.
func Usage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// Usagef returns a usage error with a formatted message.
func Usagef(format string, args ...any) error { return Usage(fmt.Errorf(format, args...)) }

// IsUsage reports whether err is, or wraps, a usage error.
func IsUsage(err error) bool {
	_, ok := errors.AsType[usageError](err)
	return ok
}
