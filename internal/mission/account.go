package mission

import (
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	secondsPerHour = 3600
	// stretchSeconds is long enough for the distance covered to stand clear of the jitter.
	stretchSeconds = 10
	// No vehicle under power is taken to be slower than planned by more than this factor.
	slowest = 3
)

// Tally is an amount in all three units, so that the budget's unit may change under way.
type Tally struct {
	Metres    float64 `json:"metres"`
	Seconds   float64 `json:"seconds"`
	WattHours float64 `json:"watt_hours"`
}

func (t Tally) in(unit settings.Unit) float64 {
	switch unit {
	case settings.Seconds:
		return t.Seconds
	case settings.WattHours:
		return t.WattHours
	default:
		return t.Metres
	}
}

// Ledger is what a mission has spent and learnt.
type Ledger struct {
	// Started is set once there is a position and a site. Time counts from then.
	Started bool    `json:"started"`
	Spent   Tally   `json:"spent"`
	Battery *Charge `json:"battery,omitempty"`
	// Travel compares what following the route cost with what was planned, and Draw compares
	// what the battery lost with what was counted.
	Travel Ratio `json:"travel"`
	Draw   Ratio `json:"draw"`
}

// account is the ledger, and the travel that has yet to be entered in it.
type account struct {
	Ledger
	stretch stretch
}

// stretch is the last few seconds of the track.
type stretch struct {
	from     op.Point
	opening  Tally
	moving   float64 // seconds in which the position changed
	progress float64 // by how much the planned cost to go has fallen
	held     bool    // some of it was spent at a site, or not under way
}

// counted is what the mission has spent by its own reckoning, without the battery.
func (m *Mission) counted() Tally {
	t := m.account.Spent
	t.Metres = m.vehicle.odometer.Metres()
	if m.settings.PropulsionPower > 0 && m.vehicle.known {
		driving := m.driving()
		if m.vehicle.stale {
			driving += m.vehicle.unheard
		}
		t.WattHours = max(0, t.WattHours+m.settings.PropulsionPower*driving/secondsPerHour)
	}
	return t
}

func (m *Mission) chargeTime(seconds float64) {
	if m.account.Started {
		m.account.Spent.Seconds += seconds
		m.account.Spent.WattHours += m.settings.HotelPower * seconds / secondsPerHour
	}
}

// covered is the length of the stretch, and the seconds that the model allows for each metre of it.
func (m *Mission) covered() (metres, pace float64) {
	s := &m.account.stretch
	pace = 1 / m.settings.Speed
	if way := m.straight(s.from, m.vehicle.at); way.Distance > m.vehicle.odometer.Tolerance() {
		pace = way.Time / way.Distance
	}
	return m.vehicle.odometer.Metres() - s.opening.Metres, pace
}

// driving is how long the motor ran in the stretch. That is the time spent moving, since an unknown
// current changes the speed and not the power, unless the distance covered belies it.
func (m *Mission) driving() float64 {
	metres, pace := m.covered()
	moving, expected := m.account.stretch.moving, metres*pace
	if moving < 0.6*expected {
		return expected
	}
	return min(moving, max(expected, slowest*pace*(metres-m.vehicle.odometer.Tolerance())))
}

func (m *Mission) stretchIsFull() bool {
	metres, _ := m.covered()
	return max(m.account.stretch.moving, metres/m.settings.Speed) >= stretchSeconds
}

// closeStretch enters the stretch in the ledger, learns from it, and opens the next.
func (m *Mission) closeStretch() {
	m.account.Spent.WattHours += m.settings.PropulsionPower * m.driving() / secondsPerHour
	m.account.Spent.Metres = m.vehicle.odometer.Metres()
	m.learnTravel()
	m.openStretch()
}

func (m *Mission) openStretch() {
	m.account.Spent.Metres = m.vehicle.odometer.Metres()
	m.account.stretch = stretch{from: m.vehicle.at, opening: m.account.Spent}
}
