package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/engine"
)

const (
	mapLeft, mapTop       = 110.0, 78.0
	cellWidth, cellHeight = 28.0, 21.0
	facetGap              = 18.0
)

// enginePaints are light enough to write on, and apart enough to tell.
var enginePaints = []string{
	"#d9d9d9", "#bebada", "#ffed6f", "#fccde5", "#d9b38c", "#6cc5b9", "#bc80bd", "#b3de69", "#80b1d3", "#fb8072", "#fdb462",
}

// engineMap draws each cell's winner: length by error level, in a facet for each text, mode and number of patterns.
func engineMap(contests []contest) string {
	winners := map[cell]string{}
	for _, c := range contests {
		winners[c.cell] = c.winner().engine
	}
	facetWidth := cellWidth*float64(len(gridLengths)) + facetGap
	facetHeight := cellHeight*float64(len(gridLevels)) + facetGap
	bottom := mapTop + facetHeight*float64(2*len(gridTexts))
	s := newSVG(mapLeft+facetWidth*float64(len(gridCounts)), bottom+90, "The fastest engine, by pattern length (across) and error level (up)")
	for column, count := range gridCounts {
		x, y := mapLeft+facetWidth*float64(column), mapTop
		title := commas(count) + " patterns"
		if count == 1 {
			title = "1 pattern"
		}
		s.text(x+(facetWidth-facetGap)/2, y-16, "middle", inkPaint, title)
		for _, text := range gridTexts {
			for _, noGaps := range []bool{false, true} {
				if column == 0 {
					labelFacet(s, y, text.title, errorFlag(noGaps))
				}
				drawFacet(s, x, y, func(length, level int) string { return winners[cellAt(text, noGaps, length, level, count)] })
				y += facetHeight
			}
		}
		for i, length := range gridLengths {
			s.text(x+cellWidth*(float64(i)+0.5), bottom-6, "middle", softPaint, strings.Replace(fmt.Sprint(length), "000", "k", 1))
		}
	}
	for i, name := range append(engine.Names(), "") {
		x, y := mapLeft+float64(i%6)*facetWidth*5/6, bottom+22+float64(i/6)*(cellHeight+6)
		drawWinner(s, x, y, name)
		s.text(x+cellWidth+6, y+cellHeight/2, "start", inkPaint, cmp.Or(name, "left out"))
	}
	return s.finish()
}

func levelTop(y float64, level int) float64 {
	return y + cellHeight*float64(len(gridLevels)-1-slices.Index(gridLevels, level))
}

func labelFacet(s *svg, y float64, text, mode string) {
	s.text(16, y+2*cellHeight, "start", inkPaint, text)
	s.text(16, y+2*cellHeight+16, "start", inkPaint, mode)
	for _, level := range gridLevels {
		s.text(mapLeft-6, levelTop(y, level)+cellHeight/2, "end", softPaint, fmt.Sprintf("%d%%", level))
	}
}

func drawFacet(s *svg, x, y float64, winner func(length, level int) string) {
	for i, length := range gridLengths {
		for _, level := range gridLevels {
			drawWinner(s, x+cellWidth*float64(i), levelTop(y, level), winner(length, level))
		}
	}
}

// drawWinner marks a cell by colour and by two letters. A plan of several engines is a plus.
func drawWinner(s *svg, x, y float64, name string) {
	paint, mark := "#f4f6f8", ""
	if i := slices.Index(engine.Names(), name); i >= 0 {
		paint, mark = enginePaints[i%len(enginePaints)], name[:2]
	} else if name != "" {
		mark = "+"
	}
	s.rect(x, y, cellWidth-1, cellHeight-1, paint)
	if mark != "" {
		s.text(x+cellWidth/2, y+cellHeight/2-1, "middle", inkPaint, mark)
	}
}
