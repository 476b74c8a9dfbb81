package main

import (
	"fmt"
	"html"
	"strings"
)

const (
	inkPaint  = "#1b2733"
	softPaint = "#5b6b7a"
	gridPaint = "#e0e6eb"
)

// svg is a picture being drawn. It has a white ground, so that it also reads on a dark page.
type svg struct{ source strings.Builder }

func newSVG(width, height float64, title string) *svg {
	s := new(svg)
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" font-family="sans-serif" font-size="12">`, width, height)
	s.rect(0, 0, width, height, "#fff")
	s.add(`<text x="16" y="26" font-size="15" font-weight="bold" fill="%s">%s</text>`, inkPaint, html.EscapeString(title))
	return s
}

func (s *svg) add(format string, args ...any) {
	fmt.Fprintf(&s.source, format+"\n", args...)
}

func (s *svg) rect(x, y, width, height float64, paint string) {
	s.add(`<rect x="%.5g" y="%.5g" width="%.5g" height="%.5g" fill="%s"/>`, x, y, width, height, paint)
}

// text is centred on y.
func (s *svg) text(x, y float64, anchor, paint, text string) {
	s.add(`<text x="%.5g" y="%.5g" text-anchor="%s" fill="%s">%s</text>`, x, y+4, anchor, paint, html.EscapeString(text))
}

func (s *svg) finish() string { return s.source.String() + "</svg>\n" }
