// Bench measures oligrep and prints Markdown tables for the docs. Run it inside the repository:
//
//	go run ./cmd/bench COMMAND [flags] [NAME...]
//
// It takes its inputs from the Debian packages smalt-examples, ragout-examples, qcat-examples,
// gasic-examples, bowtie2-examples and dict-gcide, and needs GNU time, gzip and bgzip. The peers
// are sassy, seqkit, fuzznuc, tre-agrep and glimpse's agrep. Give Sassy its best build:
//
//	RUSTFLAGS="-C target-cpu=native" cargo install --profile dist --version 0.3.0 sassy
//
// A missed target is a verdict in a table. Only a failed run, or tools that disagree, give status 1.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const usage = `usage: bench COMMAND [flags] [NAME...]

  peers     the workloads beside Sassy; names are workloads
  limits    the memory and scaling limits; names are limits, or their parts between slashes
  patterns  time against number of patterns, plotted; names are numbers of patterns
  agrep     the agrep command beside two others; names are words, or numbers of errors
  grid      the planner against each forced engine; names are parts of cells, such as human/k/r=100
  floods    the planner against the automaton on repetitive text; names as for grid

`

// bench holds the command line, and the inputs made so far.
type bench struct {
	names   []string
	seed    uint64
	runs    int
	solo    bool
	verbose bool
	oligrep string
	out     string
	cache   string
	// scratch holds this run's binary and outputs.
	scratch string
	texts   map[*input][]byte
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(args []string) (err error) {
	b := &bench{texts: map[*input][]byte{}}
	commands := map[string]func() error{
		"peers": b.peers, "limits": b.limits, "patterns": b.patterns, "grid": b.grid, "floods": b.floods, "agrep": b.agreps,
	}
	flags := b.flags()
	if len(args) == 0 || commands[args[0]] == nil {
		flags.Usage()
		return errors.New("name one of the commands")
	}
	if args[0] == "grid" {
		b.runs = 1
	}
	for rest := args[1:]; len(rest) > 0; {
		_ = flags.Parse(rest) // exits on error
		if rest = flags.Args(); len(rest) > 0 {
			b.names, rest = append(b.names, rest[0]), rest[1:]
		}
	}
	if b.runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	if err := errors.Join(os.MkdirAll(b.cache, 0o755), os.MkdirAll(b.out, 0o755)); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "oligrep-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	return commands[args[0]]()
}

func (b *bench) flags() *flag.FlagSet {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	flags.Uint64Var(&b.seed, "seed", 1, "seed for cutting patterns")
	flags.IntVar(&b.runs, "runs", 3, "runs of each measurement; grid makes 1, and repeats cells where the plan loses")
	flags.BoolVar(&b.solo, "solo", false, "peers, patterns: run oligrep alone and print its command lines")
	flags.BoolVar(&b.verbose, "v", false, "print every command line, and every cell as it is done")
	flags.StringVar(&b.oligrep, "oligrep", "", "measure this `binary` and build none")
	flags.StringVar(&b.out, "out", filepath.Join(os.TempDir(), "oligrep-figures"), "`directory` for SVG and TSV files")
	flags.StringVar(&b.cache, "cache", filepath.Join(cache, "oligrep-bench"), "`directory` that keeps the inputs, about 8 GB")
	flags.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flags.PrintDefaults()
	}
	return flags
}

// selected returns the items whose slash-separated name has every part of one of the wanted names.
func selected[T fmt.Stringer](items []T, wanted []string) ([]T, error) {
	for _, want := range wanted {
		if !slices.ContainsFunc(items, func(item T) bool { return hasParts(item.String(), want) }) {
			return nil, fmt.Errorf("nothing is named %q; the names are like %s", want, items[:min(len(items), 50)])
		}
	}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool {
		return len(wanted) > 0 && !slices.ContainsFunc(wanted, func(want string) bool { return hasParts(item.String(), want) })
	}), nil
}

func hasParts(name, want string) bool {
	for part := range strings.SplitSeq(want, "/") {
		if !slices.Contains(strings.Split(name, "/"), part) {
			return false
		}
	}
	return true
}

// save writes a figure or a table of raw results.
func (b *bench) save(name, content string) error {
	path := filepath.Join(b.out, name)
	fmt.Fprintln(os.Stderr, "writing", path)
	return os.WriteFile(path, []byte(content), 0o644)
}
