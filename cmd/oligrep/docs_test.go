package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
)

func page(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("../..", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// TestDocsShowWhatCommandsPrint runs each page's console blocks in one directory. Tables may be aligned.
func TestDocsShowWhatCommandsPrint(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need a shell")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, path := range append(pages, "../../README.md") {
		name := strings.TrimPrefix(filepath.ToSlash(path), "../../")
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS("../../testdata")); err != nil {
				t.Fatal(err)
			}
			for _, block := range regexp.MustCompile("(?s)```console(\n.*?)```").FindAllStringSubmatch(page(t, name), -1) {
				for _, example := range strings.Split(block[1], "\n$ ")[1:] {
					line, want, _ := strings.Cut(example, "\n")
					shell := exec.Command("sh", "-c", strings.ReplaceAll(line, "go run ./cmd/oligrep", "oligrep"))
					shell.Dir = dir
					if got, err := shell.CombinedOutput(); err != nil || !slices.Equal(strings.Fields(string(got)), strings.Fields(want)) {
						t.Errorf("%s: %v\n%s", line, err, got)
					}
				}
			}
		})
	}
}

func TestPatternsAreFoundWhereTheManualSays(t *testing.T) {
	rows := regexp.MustCompile("(?m)^\\| `(.+?)` \\| (?:`(.+?)` )?\\| (`.+?`) \\| (`.+?`) \\|").FindAllStringSubmatch(page(t, "docs/patterns.md"), -1)
	if len(rows) < 25 {
		t.Fatalf("only %d rows were recognised", len(rows))
	}
	for _, row := range rows {
		records := func(cell string) (fasta string) {
			for sequence := range strings.FieldsSeq(strings.ReplaceAll(cell, "`", "")) {
				fasta += ">" + sequence + "\n" + sequence + "\n"
			}
			return fasta
		}
		args := append([]string{"filter", "-p", strings.ReplaceAll(row[1], `\|`, "|")}, strings.Fields(row[2])...)
		if got := oligrep(t, records(row[3])+records(row[4]), args...); got != records(row[3]) {
			t.Errorf("%s\nselects %q", row[0], got)
		}
	}
}

func TestManualNamesEveryFlag(t *testing.T) {
	for _, command := range []*cmdline.Command{locateCommand(), countCommand(), filterCommand(), ampliconCommand(), reportCommand()} {
		text := page(t, "docs/locate.md") + page(t, "docs/"+command.Name+".md")
		for _, flag := range command.Flags {
			if name := flag.Names()[0]; !regexp.MustCompile("`--" + name + "[ `]").MatchString(text) {
				t.Errorf("the manual of %s lacks --%s", command.Name, name)
			}
		}
	}
}
