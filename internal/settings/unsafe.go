package settings

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/orienteer/orienteer/internal/when"
)

// noiseReach is the position's error, in standard deviations on each axis, that 99% of fixes stay within.
const noiseReach = 3

// Unsafe has a sentence for each setting that puts a mission at risk, which names the setting, the risk
// and the value to give. charted says whether there is land to keep off, from files or from a topic.
func (s Settings) Unsafe(charted bool) []string { return s.UnsafeFor(Node, charted) }

// UnsafeFor is [Settings.Unsafe] for one face, and advises only settings that the face has.
func (s Settings) UnsafeFor(face Face, charted bool) []string {
	var sentences []string
	for _, hazard := range []struct {
		applies  bool
		sentence func() string
	}{
		{charted, s.tightClearance},
		{true, s.tightVisitRadius},
		{true, s.budgetOverCapacity},
		{true, s.noReserve},
		{face != Plan, s.noMargin},
		{face != Plan, s.unboundedThrust},
		{face == Plan, s.unpricedThrust},
		{face != Plan, s.currentTooStrong},
		{true, s.tideTooStrong},
		{true, s.tideWithoutSpeed},
		{face == Plan, s.returnBeforeDeparture},
	} {
		if sentence := hazard.sentence(); hazard.applies && sentence != "" {
			sentences = append(sentences, sentence)
		}
	}
	return sentences
}

// NamesChart says whether the settings name a file of land, water, depths or occupancy.
func (s Settings) NamesChart() bool { return len(s.Land)+len(s.Water) > 0 || s.Map+s.Bathymetry != "" }

// tightClearance allows for corners, which the vehicle may cut by up to the visit radius.
func (s Settings) tightClearance() string {
	wander := noiseReach * s.PositionNoise
	advised := roundedUp(max(s.VisitRadius+wander, s.Speed))
	switch {
	case s.Clearance == 0:
		return fmt.Sprintf("clearance is 0, so routes graze the land and the least error runs the vehicle aground; set clearance to %s or more", advised)
	case below(s.Clearance, max(s.VisitRadius, wander)):
		return fmt.Sprintf("clearance is %g m, too little for a visit_radius of %g m and a position_noise of %g m, so the vehicle may run aground; set clearance to %s or more",
			s.Clearance, s.VisitRadius, s.PositionNoise, advised)
	}
	return ""
}

func (s Settings) tightVisitRadius() string {
	if !below(s.VisitRadius, noiseReach*s.PositionNoise) {
		return ""
	}
	return fmt.Sprintf("visit_radius is %g m, too little for a position_noise of %g m, so sites may be circled or counted from afar; set visit_radius to %s or more",
		s.VisitRadius, s.PositionNoise, roundedUp(noiseReach*s.PositionNoise))
}

func (s Settings) budgetOverCapacity() string {
	most := s.Endurance()
	if !below(most, s.Budget) {
		return ""
	}
	amount, unit := s.Capacity()
	capacity := fmt.Sprintf("%g %s", amount, unit)
	if unit != s.BudgetUnit {
		capacity += " lasts at cruising speed and power"
	}
	return fmt.Sprintf("budget is %g %s, more than a battery_capacity of %s, so without a battery gauge the vehicle may run flat; set budget to %s%s or less",
		s.Budget, s.BudgetUnit, capacity, roundedDown(most), s.BudgetUnit)
}

// exposed says whether there is a budget that wind and water can make the same route overrun.
func (s Settings) exposed() bool { return s.Budget > 0 && s.BudgetUnit != Metres }

func (s Settings) noReserve() string {
	if !s.exposed() || s.Reserve > 0 {
		return ""
	}
	return fmt.Sprintf("reserve is 0 with a budget in %s, so the least overrun leaves the vehicle short of its end; set reserve to 0.05 or more", s.BudgetUnit)
}

func (s Settings) noMargin() string {
	if !s.exposed() || s.CostMargin > 0 || s.MaxCurrent > 0 || s.TideSpeed > 0 {
		return ""
	}
	return fmt.Sprintf("cost_margin and max_current are 0 with a budget in %s, so a foul current on the way home may strand the vehicle; "+
		"set cost_margin to 0.3, or max_current to the strongest current to expect", s.BudgetUnit)
}

// paysForCurrent says whether a current shows in the power drawn, and not in the vehicle's progress.
func (s Settings) paysForCurrent() bool {
	return s.SpeedControl == OverGround && s.BudgetUnit == WattHours
}

func (s Settings) unboundedThrust() string {
	if !s.paysForCurrent() || s.MaxCurrent > 0 {
		return ""
	}
	return fmt.Sprintf("max_current is 0 with speed_control ground and a budget in Wh, where a foul current of a quarter of speed nearly doubles the propulsion power "+
		"and may strand the vehicle; set max_current to the strongest current to expect, such as %s", roundedUp(s.Speed/4))
}

// unpricedThrust takes a max_current to mean that the mission will allow for what the plan does not.
func (s Settings) unpricedThrust() string {
	if !s.paysForCurrent() || s.MaxCurrent > 0 || len(s.Current) > 0 || s.CurrentFile != "" || s.TideSpeed > 0 {
		return ""
	}
	return "current is not set with speed_control ground and a budget in Wh, where a foul current of a quarter of speed nearly doubles the propulsion power " +
		"and may strand the vehicle; set current to the east,north to expect, or to 0,0 for still water"
}

func (s Settings) currentTooStrong() string {
	switch {
	case s.MaxCurrent < s.Speed:
		return ""
	case s.SpeedControl == OverGround:
		return fmt.Sprintf("max_current is %g m/s, against which a speed of %g m/s over the ground takes %.4g m/s through the water, so the vehicle may not get home; "+
			"wait for a max_current of %s or less", s.MaxCurrent, s.Speed, s.Speed+s.MaxCurrent, roundedDown(s.Speed/2))
	}
	return fmt.Sprintf("max_current is %g m/s, which a speed of %g m/s cannot stem, so there may be no way home; set speed to %s or more, or wait for a max_current of %s or less",
		s.MaxCurrent, s.Speed, roundedUp(2*s.MaxCurrent), roundedDown(s.Speed/2))
}

func (s Settings) tideTooStrong() string {
	if s.TideSpeed < s.Speed {
		return ""
	}
	return fmt.Sprintf("tide_speed is %.4g m/s, and speed only %.4g m/s, so for hours at a time there may be no way home; set speed to %s or more, or keep to slack water with return_by",
		s.TideSpeed, s.Speed, roundedUp(1.5*s.TideSpeed))
}

func (s Settings) tideWithoutSpeed() string {
	if !s.TideTime.IsSet() || s.Given("tide_speed") {
		return ""
	}
	return "tide_time is set but tide_speed is not, so the tide is left out; set tide_speed to its peak, or to 0 for none"
}

func (s Settings) returnBeforeDeparture() string {
	if s.ReturnBy.Kind != when.Daily {
		return ""
	}
	seconds, err := s.Clock().Seconds(s.ReturnBy)
	if err != nil || seconds >= 0 {
		return ""
	}
	next, _ := s.Clock().Next(s.ReturnBy)
	return fmt.Sprintf("return_by is %v, which has passed at the departure; for the next day, give it a date or set return_by to %v", s.ReturnBy, time.Duration(next)*time.Second)
}

// epsilon keeps a product such as 3 × 0.1 from counting as more than 0.3.
const epsilon = 1e-9

func below(a, b float64) bool { return a < b*(1-epsilon) }

// roundedUp and roundedDown write a positive value to three figures, so that the advice is on the safe side.
func roundedUp(v float64) string   { return threeFigures(v*(1-epsilon/2), math.Ceil) }
func roundedDown(v float64) string { return threeFigures(v*(1+epsilon/2), math.Floor) }

func threeFigures(v float64, round func(float64) float64) string {
	step := math.Pow(10, math.Floor(math.Log10(v))-2)
	return strconv.FormatFloat(round(v/step)*step, 'f', -1, 32)
}
