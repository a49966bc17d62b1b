package voyage

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheClockRunsApartFromTheCost(t *testing.T) {
	got := Progress{Reward: 1}.
		After(Step{Leg: Spend{10, 100}, Stay: Spend{2, 60}, Reward: 5, Required: true}).
		After(Step{Leg: Spend{30, 50}, Stay: Spend{0, 600}, Reward: 2}).
		After(Sail(7))
	assert.Equal(t, Progress{Cost: 49, Clock: 810, Reward: 8, Required: 1}, got)
}

func TestALegWithNoWayFitsNoBudget(t *testing.T) {
	assert.True(t, math.IsInf(Progress{}.After(Sail(math.Inf(1))).After(Sail(1)).Cost, 1))
}
