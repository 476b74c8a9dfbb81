package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"

	"github.com/oligrep/oligrep/internal/simd"
)

// printSetting prints what a table was measured with. Times of processes are medians.
func (b *bench) printSetting(method string, tools ...tool) error {
	versions := []string{runtime.Version()}
	for _, t := range tools {
		version, err := b.version(t)
		if err != nil {
			return err
		}
		versions = append(versions, version)
	}
	if len(tools) > 0 {
		method += fmt.Sprintf(" Median of at least %d runs, or of those that fill %v.", b.runs, enoughTime)
	}
	fmt.Printf("%s Seed %d.\n%s, %d CPUs, %s, %s/%s; %s.\n\n", method, b.seed,
		cpuModel(), runtime.NumCPU(), simd.Active, runtime.GOOS, runtime.GOARCH, strings.Join(versions, "; "))
	return nil
}

func (b *bench) version(t tool) (_ string, err error) {
	program, flag := string(t), "--version"
	switch t {
	case oligrep:
		if program, err = b.binary(); err != nil {
			return "", err
		}
	case seqkit:
		flag = "version"
	case agrep:
		flag = "-V"
	}
	text, err := exec.Command(program, flag).CombinedOutput()
	if err != nil && (t != agrep || len(text) == 0) { // agrep answers with status 2
		return "", fmt.Errorf("asking %s for its version: %w", t, err)
	}
	first, _, _ := strings.Cut(strings.TrimSpace(string(text)), "\n")
	return strings.TrimSuffix(strings.TrimPrefix(first, "This is "), "."), nil
}

func cpuModel() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, model, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(model)
		}
	}
	return "Unknown CPU"
}

func printHeader(columns ...string) {
	printRow(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func printRow(cells ...string) {
	fmt.Println("| " + strings.Join(cells, " | ") + " |")
}

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}

// figure writes a positive number with three significant digits and no exponent.
func figure(x float64) string {
	return strconv.FormatFloat(x, 'f', max(0, min(6, 2-int(math.Floor(math.Log10(x))))), 64)
}

func commas(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", commas(n/1000), n%1000)
}
