// Package superimposed is the first filter of Baeza-Yates and Navarro's "New and Faster Filters
// for Multiple Approximate String Matching". The automata by diagonals of a group of probes are
// laid on top of each other, so that one scan accepts any of their letters at each position.
// What it accepts is tried on each half of the group, and so on down to single probes.
//
// A group costs as much as one probe, but can hold at most r* of them before it accepts
// everything: about sigma(1-k/m)^2, which is ten on English and two or three on DNA.
package superimposed

import (
	"fmt"
	"math"

	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Engine scans the text once for each group of probes.
var Engine = filter.Engine{Name: "superimposed", Refuse: diagonals.Engine.Refuse, Price: price}

func price(group filter.Group, model *filter.Model) filter.Quote {
	shape, match := Typical(group, model)
	size, cost := Plan(shape, match, group.Count, model)
	return filter.Quote{
		Cost: cost + group.Sum(func(p *filter.Probe) float64 {
			return model.Chance(p.Letters, p.K, p.K > 0) * filter.VerifyCost(p)
		}),
		Method: fmt.Sprintf("automata of %v, superimposed in groups of %d and verified by halves", shape, size),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			probes, rest := diagonals.Affordable(probes, model)
			return New(probes, model), rest
		},
	}
}

// Typical returns a shape that stands for the group, and the chance that a letter matches.
func Typical(group filter.Group, model *filter.Model) (shape diagonals.Shape, match float64) {
	match = group.Sum(func(p *filter.Probe) float64 { return diagonals.MatchChance(p.Letters, model) })
	return diagonals.ShapeOf(&group.Sample[len(group.Sample)/2]), match / float64(group.Count)
}

// Plan sizes the groups for count probes, and estimates the nanoseconds a letter that it takes
// to find which of them match. The limit r* holds for long patterns; short ones raise many
// false alarms before it, so the groups grow towards it only while that pays.
func Plan(shape diagonals.Shape, match float64, count int, model *filter.Model) (size int, cost float64) {
	cost = math.Inf(1)
	limit := min(count, largestGroup(shape, match))
	for r := 1; ; r = min(limit, r+1+r/3) {
		groups := (count + r - 1) / r
		next := float64(groups) * groupCost(shape, match, float64(count)/float64(groups))
		if next > cost {
			break
		}
		if size, cost = r, next; r == limit {
			break
		}
	}
	return size, cost + float64(count)*shape.BuildCost(model)
}

// largestGroup is r*: the size at which the error level reaches 1 - 1.09/sqrt(sigma), for
// the alphabet as the superimposed automaton sees it.
func largestGroup(shape diagonals.Shape, match float64) int {
	root := (1 - float64(shape.K)/float64(shape.M)) / 1.09
	return max(1, int(math.Log1p(-root*root)/math.Log1p(-match)))
}

// unionChance is the chance that a letter matches one of r.
func unionChance(match, r float64) float64 { return 1 - math.Pow(1-match, r) }

// groupCost is the scan of r probes and, at each level of their tree, the reading of the
// areas that the level above accepted.
func groupCost(shape diagonals.Shape, match, r float64) float64 {
	m, area := float64(shape.M), float64(shape.M+shape.K)
	union := unionChance(match, r)
	cost := shape.ScanCost(union)
	for nodes := 1.0; nodes < r; nodes *= 2 {
		alarms := filter.Chance(shape.M, -m*math.Log(union), shape.K, shape.K > 0)
		union = unionChance(match, max(1, r/nodes/2))
		share := -math.Expm1(-alarms * area) // of the text, since areas that overlap are joined
		cost += 2 * min(nodes, r-nodes) * share * (shape.StepCost(union) + areaNanos/area)
		cost += nodes * alarms * alarmNanos
	}
	return cost
}
