// Package hashing finds pieces of many patterns at once by looking up the text's q-grams.
//
// On DNA each probe is cut so that some piece has at most 0, 1 or 2 errors, and every
// q-gram that can begin such a piece goes into a two-level table: a bitmap that fits the
// cache, and behind it the lists of pieces. The scan costs the same for any number of
// patterns; the tables and the candidates grow with them, steeply at high error levels.
// Other alphabets take Muth and Manber's own scheme for one error, in package muthmanber.
package hashing

import (
	"fmt"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/muthmanber"
)

//go:generate go run -C ../../../internal/asmgen ./hashing -out ../../engine/internal/hashing/kernels_amd64.s -stubs ../../engine/internal/hashing/kernels_amd64.go -pkg hashing

// Engine scans the text once for all probes.
var Engine = filter.Engine{Name: "hashing", Refuse: refuse, Price: price}

func refuse(p *filter.Probe, classes *filter.Classes) error {
	if classes.Bases {
		return nil
	}
	return muthmanber.Engine.Refuse(p, classes)
}

func price(group filter.Group, model *filter.Model) filter.Quote {
	if !model.Bases {
		return muthmanber.Engine.Price(group, model)
	}
	best, cost, keys := cheapestScheme(group, model)
	return filter.Quote{
		Cost:   cost,
		Method: fmt.Sprintf("the %d-grams that begin a piece with up to %d errors, in a two-level table", best.q, best.errors),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return build(probes, best, int(keys), model)
		},
	}
}
