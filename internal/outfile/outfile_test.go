package outfile

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	f := must(Create(path))
	must(io.WriteString(f, text))
	check(t, f.Commit())
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got := string(must(os.ReadFile(path))); got != want {
		t.Errorf("%s holds %q, want %q", path, got, want)
	}
}

func wantEntries(t *testing.T, want int) {
	t.Helper()
	if entries := must(os.ReadDir(".")); len(entries) != want {
		t.Errorf("the directory holds %v, want %d entries", entries, want)
	}
}

func skipOnWindows(t *testing.T) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links, modes or devices")
	}
}

func TestOlderFileStaysUntilCommit(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "hits", "old")
	f := must(Create("hits"))
	must(io.WriteString(f, "new"))
	wantFile(t, "hits", "old")
	check(t, f.Commit())
	f.Discard()
	wantFile(t, "hits", "new")
	wantEntries(t, 1)
}

func TestDiscardLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "old", "old")
	for _, path := range []string{"old", "new", "new.gz", "new.zst"} {
		f := must(Create(path))
		must(io.WriteString(f, "unfinished"))
		f.Discard()
		if f.Commit() == nil {
			t.Errorf("%s was committed after Discard", path)
		}
	}
	wantFile(t, "old", "old")
	wantEntries(t, 1)
}

func TestCompression(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, text := range []string{"", strings.Repeat("chr1\tprobe\t+\n", 50_000)} {
		write(t, "hits.GZ", text)
		write(t, "hits.zst", text)
		gz := must(gzip.NewReader(bytes.NewReader(must(os.ReadFile("hits.GZ")))))
		if got := must(io.ReadAll(gz)); string(got) != text {
			t.Errorf("gzip gave %d bytes back, want %d", len(got), len(text))
		}
		frames := must(os.ReadFile("hits.zst"))
		if got := must(must(zstd.NewReader(nil)).DecodeAll(frames, nil)); len(frames) == 0 || string(got) != text {
			t.Errorf("zstd gave %d bytes back from %d, want %d", len(got), len(frames), len(text))
		}
	}
}

func TestRestedFilesGoOn(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"hits", "hits.gz", "hits.zst", "dropped"} {
		f := must(Create(path))
		for _, text := range []string{"one ", "two"} {
			check(t, f.Rest())
			must(io.WriteString(f, text))
			check(t, f.Rest())
		}
		if _, err := os.Stat(path); err == nil || f.sink.(*draft).file != nil {
			t.Errorf("at rest, %s has its name or a descriptor", path)
		}
		if path != "dropped" {
			check(t, f.Commit())
		}
		f.Discard()
	}
	wantEntries(t, 3)
	wantFile(t, "hits", "one two")
	gz := must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile("hits.gz")))))))
	zst := must(must(zstd.NewReader(nil)).DecodeAll(must(os.ReadFile("hits.zst")), nil))
	if string(gz) != "one two" || string(zst) != "one two" {
		t.Errorf("gzip gave %q and zstd %q", gz, zst)
	}
}

func TestLinksAndModesAreKept(t *testing.T) {
	skipOnWindows(t)
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("dir", 0o777))
	check(t, os.Symlink("../target", "dir/link"))
	write(t, "dir/link", "first")
	check(t, os.Chmod("target", 0o640))
	write(t, "dir/link", "second")
	wantFile(t, "target", "second")
	if mode := must(os.Stat("target")).Mode().Perm(); mode != 0o640 {
		t.Errorf("mode is %v, want 0640", mode)
	}
}

func TestDescriptorIsWrittenInPlace(t *testing.T) {
	skipOnWindows(t)
	t.Chdir(t.TempDir())
	log := must(os.Create("log"))
	defer log.Close()
	must(log.WriteString("earlier "))
	write(t, "/dev/fd/"+strconv.Itoa(int(log.Fd())), "rows")
	wantFile(t, "log", "earlier rows")
}

func TestErrorsNameTheOutput(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{".", filepath.Join("missing", "hits.tsv")} {
		if _, err := Create(path); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("Create(%q): %v", path, err)
		}
	}
}

func TestIdentity(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.fa", ">s\n")
	write(t, "other.fa", ">s\n")
	check(t, os.Link("in.fa", "twin.fa"))
	for output, refused := range map[string]bool{"./in.fa": true, "twin.fa": true, "other.fa": false, "new.fa": false} {
		if err := CheckNotInput(output, []string{"missing.fa", "in.fa"}); (err != nil) != refused {
			t.Errorf("CheckNotInput(%q) = %v", output, err)
		}
	}
	for pair, want := range map[[2]string]bool{
		{"new", "./new"}: true, {"in.fa", "twin.fa"}: true, {"", "-"}: true,
		{"new", "newer"}: false, {"in.fa", "other.fa"}: false, {"", "new"}: false, {os.DevNull, os.DevNull}: false,
	} {
		if PlaceOf(pair[0]).Same(PlaceOf(pair[1])) != want {
			t.Errorf("Same(%q) = %t", pair, !want)
		}
	}
}

func TestExtension(t *testing.T) {
	for path, want := range map[string]string{"a.BED.gz": ".bed", "a.sam": ".sam", "a.zst": "", "v1.2/hits": ""} {
		if got := Extension(path); got != want {
			t.Errorf("Extension(%q) = %q, want %q", path, got, want)
		}
	}
}
