package report

import (
	"fmt"
	"strings"
	"testing"
)

const (
	firstColumn = "#patterns td:first-child"
	heatMap     = "#heatmap .cells canvas"
)

func TestPageInChromium(t *testing.T) {
	b := startBrowser(t)
	t.Run("sorting", b.testSorting)
	t.Run("amplicons", b.testAmplicons)
	t.Run("hostile names", b.testHostileNames)
	t.Run("no hits", b.testNoHits)
	t.Run("1000 by 1000", b.testLarge)
}

func (b *browser) testSorting(t *testing.T) {
	b.open(t, build(t, Options{Patterns: []string{"p10", "p9", "lost"}},
		header+"c\tp10\t+\t1\t4\t0\tACGT\t4=\nc\tp9\t+\t101\t104\t2\tACAA\t2=2X\nc\tp9\t-\t201\t204\t1\tACGA\t3=1X\n",
		header+"c\tp10\t+\t1\t4\t0\tACGT\t4=\n"))
	expect(t, "verdict", b.texts(t, "#verdict"), []string{"2 of 3 patterns drop out, affecting 2 of 2 samples."})
	expect(t, "worst first", b.texts(t, firstColumn), []string{"lost", "p9", "p10"})
	expect(t, "row", b.texts(t, "#patterns .selected td"), []string{"p9", "", "1", "0", "1", "2", "1", "2"})
	expect(t, "drop-outs", b.texts(t, ".lost"), []string{"Drops out in b.tsv"})
	b.click(t, "th:first-child button", middle)
	b.click(t, "th:first-child button", middle)
	expect(t, "by name, falling", b.texts(t, firstColumn), []string{"p10", "p9", "lost"})
	b.click(t, "th:nth-child(6) button", middle)
	expect(t, "by 3' errors", b.texts(t, firstColumn), []string{"p9", "p10", "lost"})
	b.click(t, "tbody tr:last-child", middle)
	expect(t, "selected", b.texts(t, "#detail h2"), []string{"lost"})
	b.click(t, "#tracks canvas", "width - 40, height - 44")
	expect(t, "mark", b.texts(t, "#tip"), []string{"p9\nc 201–204 (-)\ndistance 1"})
	b.typeInto(t, "#patterns input", "P1")
	expect(t, "filtered", b.texts(t, firstColumn), []string{"p10"})
	b.typeInto(t, "#patterns input", "nothing")
	expect(t, "all filtered", b.texts(t, firstColumn), nil)
}

func (b *browser) testAmplicons(t *testing.T) {
	b.open(t, build(t, Options{}, ampliconHeader+"x\tv4\t+\t1\t292\t292\tF\tR\t1\t2\ny\tv4\t-\t11\t300\t290\tF\tR\t0\t0\n"))
	expect(t, "row", b.texts(t, "#patterns td"), []string{"v4", "", "0", "1", "3", "0", "290–292", "2"})
	expect(t, "charts", b.texts(t, "#detail h3"),
		[]string{"Forward primer F: products by distance", "Reverse primer R: products by distance"})
}

func (b *browser) testHostileNames(t *testing.T) {
	names := []string{`</script><script>alert(1)</script>`, `<!--<script>`, `"><img src=x onerror=alert(1)>`,
		"__proto__", "a\u2028&amp;${b}\\", "@include style.css"}
	results := headerWithFile
	for _, name := range names {
		results += fmt.Sprintf("%s\t%[1]s\t+\t1\t4\t0\t<b>x\t4=\t%[1]s\n", name)
	}
	b.open(t, build(t, Options{Title: names[0]}, results))
	expect(t, "title", b.texts(t, "h1"), names[:1])
	expect(t, "names", b.texts(t, firstColumn), names)
	expect(t, "drop-outs", b.texts(t, ".lost"), []string{"Drops out in " + strings.Join(names[1:], ", ")})
	b.click(t, heatMap, "200, height - 10")
	expect(t, "tooltip", b.texts(t, "#tip"), []string{names[5] + "\n" + names[0] + "\ndrop-out: no hit"})
	expect(t, "scripts and images", len(b.texts(t, "script, img")), 2)
}

func (b *browser) testNoHits(t *testing.T) {
	for _, options := range []Options{{}, {Patterns: []string{"p"}}} {
		b.open(t, build(t, options, header))
		expect(t, "verdict", b.texts(t, "#verdict"), []string{"No hits were found."})
		expect(t, "patterns", b.texts(t, firstColumn), options.Patterns)
	}
}

func (b *browser) testLarge(t *testing.T) {
	r := New(Options{})
	for s := range 1000 {
		h := hit{kind: locate, record: fmt.Sprint("s", s), bindings: make([]binding, 1)}
		for p := range 1000 {
			h.pattern, h.start, h.end, h.distance = fmt.Sprint("p", p), 1+30*p, 20+30*p, (s*p)%3
			if s != 700 || p != 400 {
				must(t, r.addHit("in", &h))
			}
		}
	}
	b.open(t, r)
	if size := len(render(t, r)); size > 2<<20 {
		t.Errorf("the page has %d bytes", size)
	}
	if elements := len(b.texts(t, "main *")); elements > 500 {
		t.Errorf("the page has %d elements", elements)
	}
	expect(t, "totals", b.texts(t, "#totals dd"), []string{"1,000", "1,000", "999,999", "1"})
	expect(t, "the one drop-out", b.texts(t, "#detail h2, .lost"), []string{"p400", "Drops out in s700"})
	b.click(t, "#patterns nav button:last-child", middle)
	expect(t, "second page", b.texts(t, "#patterns nav span"), []string{" 13–24 of 1,000"})
	b.click(t, "#heatmap figure canvas", "width - 1, height - 1")
	expect(t, "last page", b.texts(t, "#heatmap .rows span"), []string{"patterns 985–1,000 of 1,000"})
	b.click(t, heatMap, "60, height - 10")
	if tip := b.texts(t, "#tip")[0]; !strings.HasPrefix(tip, "p999\n") || !strings.HasSuffix(tip, "1 hit, best distance 0") {
		t.Errorf("the last row's tooltip is %q", tip)
	}
}
