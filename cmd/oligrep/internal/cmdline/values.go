package cmdline

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Value checks and stores what the user gives for a flag.
type Value struct {
	// Set is called once for each use of the flag.
	Set func(text string) error
	// Choices lists the only values allowed, for help and completion. It may be empty.
	Choices []string
}

// Switch is a flag without a value.
func Switch(on *bool) Value {
	return Value{Set: func(text string) (err error) {
		if *on, err = strconv.ParseBool(text); err != nil {
			return fmt.Errorf("takes no value, but was given %q", text)
		}
		return nil
	}}
}

// An empty value is nearly always a shell variable that was never set.
var errEmpty = errors.New("needs a value, but was given an empty one")

// Text is any text but the empty one.
func Text(value *string) Value {
	return Value{Set: func(text string) error {
		if *value = text; text == "" {
			return errEmpty
		}
		return nil
	}}
}

// List gathers the texts of a repeated flag, each one whole.
func List(values *[]string) Value {
	return Value{Set: func(text string) error {
		if *values = append(*values, text); text == "" {
			return errEmpty
		}
		return nil
	}}
}

// Int is a decimal number from least to most.
func Int(value *int, least, most int) Value {
	return Value{Set: func(text string) (err error) {
		if *value, err = strconv.Atoi(text); err != nil || *value < least || *value > most {
			return fmt.Errorf("takes a whole number from %d to %d, not %q", least, most, text)
		}
		return nil
	}}
}

// OptionalInt is an Int that stays nil unless it is given.
func OptionalInt(value **int, least, most int) Value {
	return Value{Set: func(text string) error {
		*value = new(int)
		return Int(*value, least, most).Set(text)
	}}
}

// Fraction is a number from 0 to 1 that stays nil unless it is given.
func Fraction(value **float64) Value {
	return Value{Set: func(text string) error {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(number) || number < 0 || number > 1 {
			return fmt.Errorf("takes a fraction from 0 to 1, such as 0.1, not %q", text)
		}
		*value = &number
		return nil
	}}
}

// Size is a number of bytes, such as 500M, 1.5G or 2GiB. Units are powers of 1,024.
func Size(value *int64) Value {
	return Value{Set: func(text string) error {
		digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
		unit := 1.0
		if last := len(digits) - 1; last > 0 {
			if power := strings.IndexByte("KMGT", digits[last]); power >= 0 {
				digits, unit = digits[:last], math.Pow(1024, float64(power+1))
			}
		}
		number, err := strconv.ParseFloat(digits, 64)
		if bytes := number * unit; err == nil && bytes >= 1 && bytes < 1<<62 {
			*value = int64(bytes)
			return nil
		}
		return fmt.Errorf("takes a size such as 500M or 2G, not %q", text)
	}}
}

// Choice is one of choices, in any case.
func Choice(value *string, choices ...string) Value {
	return Value{Choices: choices, Set: func(text string) error {
		if *value = strings.ToLower(text); !slices.Contains(choices, *value) {
			return fmt.Errorf("takes %s, not %q", alternatives(choices), text)
		}
		return nil
	}}
}

// alternatives joins words as "a, b or c".
func alternatives(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
