package cmdline

import (
	"fmt"
	"strings"
	"testing"
)

// run returns what a small command was given, or its help, or the error.
func run(t *testing.T, args ...string) string {
	t.Helper()
	var (
		edits    int
		quiet    bool
		patterns []string
		format   string
		out      strings.Builder
	)
	app := &App{Name: "tool", Writer: &out, ErrWriter: &out, Commands: []*Command{{
		Name: "find",
		Flags: Group("Search",
			&Flag{Name: "edits", Short: "k", Arg: "N", Usage: "allow N edits", Value: Int(&edits, 0, 99)},
			&Flag{Name: "quiet", Short: "q", Value: Switch(&quiet)},
			&Flag{Name: "f", Arg: "PATTERN", Value: List(&patterns)},
			&Flag{Name: "format", Arg: "NAME", Value: Choice(&format, "tsv", "bed")},
		),
		Action: func(c *Call) error {
			fmt.Fprintf(&out, "%d %t %q %q %q", edits, quiet, patterns, format, c.Operands)
			return nil
		},
	}}}
	if err := Run(t.Context(), app, append([]string{"tool"}, args...)); err != nil {
		if !IsUsage(err) {
			t.Errorf("%q: %v is not a usage error", args, err)
		}
		return err.Error()
	}
	return out.String()
}

func TestRun(t *testing.T) {
	for line, want := range map[string]string{
		"find a -k2 b - --quiet":     `2 true [] "" ["a" "b" "-"]`,
		"find -qk 010 help":          `10 true [] "" ["help"]`,
		"find -k=3 --edits 4":        `4 false [] "" []`,
		"find -f A{1,2} -fx=C,G":     `0 false ["A{1,2}" "x=C,G"] "" []`,
		"find -f -35=TTGACA":         `0 false ["-35=TTGACA"] "" []`,
		"find -format BED -- -k --":  `0 false [] "bed" ["-k" "--"]`,
		"find --edit 2":              "unknown flag --edit: did you mean --edits? (see",
		"find --zebra":               "unknown flag --zebra (see",
		"find -x":                    "unknown flag -x (see",
		"find -k":                    "-k/--edits needs a value: N",
		"find -f --quiet":            "-f needs a value: PATTERN",
		"find -f=":                   "-f needs a value, but was given an empty one",
		"find -k -1":                 `-k/--edits takes a whole number from 0 to 99, not "-1"`,
		"find --format bam":          `--format takes tsv or bed, not "bam"`,
		"find --quiet=very":          `-q/--quiet takes no value`,
		"fnid":                       `unknown command "fnid": did you mean find?`,
		"-k 2":                       "a command must come before -k: find",
		"find a.fa -h":               "-k, --edits N                 allow N edits",
		"help find":                  "Usage: tool find [flags]",
		"find -f -h":                 `0 false ["-h"] "" []`,
		"find -k 1 --format=tsv a=b": `1 false [] "tsv" ["a=b"]`,
	} {
		if got := run(t, strings.Fields(line)...); !strings.Contains(got, want) {
			t.Errorf("%s:\n got %s\nwant %s", line, got, want)
		}
	}
}

func TestSize(t *testing.T) {
	for text, want := range map[string]int64{"100": 100, "2k": 2048, "500M": 500 << 20, "1.5GiB": 3 << 29, "2GB": 2 << 30, "G": 0, "-1M": 0, "NaN": 0, "": 0} {
		var got int64
		if err := Size(&got).Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gave %d, %v; want %d", text, got, err, want)
		}
	}
}

// FuzzArguments holds that any command line runs or is refused as a usage error,
// and that a flag's value and an operand arrive unchanged.
func FuzzArguments(f *testing.F) {
	for _, line := range []string{"find a -k2 b - --quiet", "find -qk=1 -format bed -- -f", "help find", "fnid --edit", "find -fx=C,G -h"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		run(t, strings.Split(line, " ")...)
		if line == "" {
			return
		}
		want := fmt.Sprintf(`0 false [%q] "" [%[1]q]`, line)
		if got := run(t, "find", "-f="+line, "--", line); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}
