package muthmanber

import (
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
)

func TestEngine(t *testing.T) { filtertest.Check(t, Engine) }
