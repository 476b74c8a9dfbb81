package hashing

import (
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
)

func TestProposesEveryMatch(t *testing.T) { filtertest.Check(t, Engine) }
