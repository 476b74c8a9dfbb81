package main

import (
	"fmt"
	"math"
	"strings"
)

// patterns plots time against the number of patterns, on a text that Sassy gets through 10,000 times.
func (b *bench) patterns() error {
	var list []workload
	for _, count := range []int{1, 3, 10, 30, 100, 300, 1000, 3000, 10_000} {
		list = append(list, workload{name: fmt.Sprint(count), job: search(bacterial(count, 24), 2, eColi)})
	}
	list, err := selected(list, b.names)
	if err != nil {
		return err
	}
	races, err := b.raceAll(list)
	if err != nil {
		return err
	}
	curves := []curve{{name: "oligrep", paint: "#0f6e72"}, {name: "Sassy", paint: "#c4472f"}}
	for i, r := range races {
		for c, p := range []*process{r.ours, r.theirs} {
			if p != nil {
				curves[c].points = append(curves[c].points, point{float64(list[i].job.panel.count), p.seconds()})
			}
		}
	}
	return b.save("patterns.svg", plot("Time to search E. coli for 24-mers with up to 2 edits, on one thread", curves))
}

type point struct{ x, y float64 }

type curve struct {
	name, paint string
	points      []point
}

// plot draws seconds against patterns on logarithmic axes of whole decades.
func plot(title string, curves []curve) string {
	const left, right, top, bottom = 70, 580, 50, 350
	widest, lowest, highest := 1.0, math.Inf(1), math.Inf(-1)
	for _, c := range curves {
		for _, p := range c.points {
			widest = max(widest, math.Ceil(math.Log10(p.x)))
			lowest, highest = min(lowest, math.Floor(math.Log10(p.y))), max(highest, math.Floor(math.Log10(p.y))+1)
		}
	}
	x := func(decade float64) float64 { return left + (right-left)*decade/widest }
	y := func(decade float64) float64 { return bottom - (bottom-top)*(decade-lowest)/(highest-lowest) }

	s := newSVG(720, 410, title)
	for decade := 0.0; decade <= widest; decade++ {
		s.rect(x(decade), top, 1, bottom-top, gridPaint)
		s.text(x(decade), bottom+16, "middle", softPaint, commas(int(math.Pow(10, decade))))
	}
	for decade := lowest; decade <= highest; decade++ {
		s.rect(left, y(decade), right-left, 1, gridPaint)
		s.text(left-8, y(decade), "end", softPaint, fmt.Sprintf("%.4g s", math.Pow(10, decade)))
	}
	s.text((left+right)/2, bottom+40, "middle", inkPaint, "patterns")
	for _, c := range curves {
		var line strings.Builder
		for i, p := range c.points {
			px, py := x(math.Log10(p.x)), y(math.Log10(p.y))
			fmt.Fprintf(&line, "%.1f,%.1f ", px, py)
			s.add(`<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`, px, py, c.paint)
			if i == len(c.points)-1 {
				s.text(px+10, py, "start", c.paint, fmt.Sprintf("%s, %s s", c.name, figure(p.y)))
				s.add(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`, &line, c.paint)
			}
		}
	}
	return s.finish()
}
