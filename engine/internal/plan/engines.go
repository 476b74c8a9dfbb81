package plan

import (
	"github.com/oligrep/oligrep/engine/internal/automaton"
	"github.com/oligrep/oligrep/engine/internal/counting"
	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/dp"
	"github.com/oligrep/oligrep/engine/internal/exactpartition"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/hashing"
	"github.com/oligrep/oligrep/engine/internal/myers"
	"github.com/oligrep/oligrep/engine/internal/patternpartition"
	"github.com/oligrep/oligrep/engine/internal/rows"
	"github.com/oligrep/oligrep/engine/internal/shiftor"
	"github.com/oligrep/oligrep/engine/internal/superimposed"
)

// Engines lists the algorithms among which the planner chooses.
var Engines = []*filter.Engine{
	&dp.Engine,
	&myers.Engine,
	&shiftor.Engine,
	&rows.Engine,
	&diagonals.Engine,
	&automaton.Engine,
	&superimposed.Engine,
	&patternpartition.Engine,
	&exactpartition.Engine,
	&counting.Engine,
	&hashing.Engine,
}
