package track

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/planner/op"
)

func TestAfterDepartureHomeFollowsOnlyAJumpThatTakesItsOwnBack(t *testing.T) {
	for name, c := range map[string]struct {
		jumps []float64
		want  float64
	}{
		"taken back":                     {[]float64{-55}, 0},
		"taken back, and made again":     {[]float64{-55, 55}, 55},
		"another fault":                  {[]float64{200, -200}, 55},
		"another fault that looks alike": {[]float64{59, -59}, 55},
		"taken back after that":          {[]float64{59, -59, -55}, 0},
	} {
		var h home
		h.jumped(op.Point{}, op.Point{X: 55}, 2)
		h.travelled(500, 2, 1.5)
		for _, jump := range c.jumps {
			h.jumped(op.Point{}, op.Point{X: jump}, 2)
		}
		assert.Equal(t, op.Point{X: c.want}, h.at, name)
	}
}
