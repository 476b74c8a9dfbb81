package plan

import (
	"github.com/oligrep/oligrep/engine/internal/automaton"
	"github.com/oligrep/oligrep/engine/internal/counting"
	"github.com/oligrep/oligrep/engine/internal/dp"
	"github.com/oligrep/oligrep/engine/internal/exactpartition"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/hashing"
	"github.com/oligrep/oligrep/engine/internal/myers"
)

// Engines lists the algorithms among which the planner chooses.
var Engines = []*filter.Engine{
	&dp.Engine,
	&myers.Engine,
	&automaton.Engine,
	&exactpartition.Engine,
	&counting.Engine,
	&hashing.Engine,
}
