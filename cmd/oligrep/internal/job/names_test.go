package job

import (
	"slices"
	"strings"
	"testing"
)

// FuzzNames holds that a list is refused or gives names, and the same ones whatever ends its lines.
func FuzzNames(f *testing.F) {
	for _, list := range []string{"a.fa\nb c.fq\n", "\"C:\\a.fa\"\r\n\r\n", "a\x00b\x00", "\xff\xfea\x00\n\x00", ">chr1\nACGT", "\"\""} {
		f.Add(list)
	}
	f.Fuzz(func(t *testing.T, list string) {
		names, err := parseNames(strings.NewReader(list))
		if err != nil {
			return
		}
		if len(names) == 0 || slices.Contains(names, "") {
			t.Fatalf("%q gave %q and no error", list, names)
		}
		for _, end := range []string{"\n", "\r\n", "\r", "\x00"} {
			written := end + `"` + strings.Join(names, `"`+end+`"`) + `"`
			if again, err := parseNames(strings.NewReader(written)); len(list) < 1<<14 && !slices.Equal(again, names) {
				t.Errorf("%q gave %q, %v; want %q", written, again, err, names)
			}
		}
	})
}
