package sim

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/orienteer/orienteer/internal/sim/scenario"
)

// The packs are four lithium-ion cells in series.
const (
	fullVolts, emptyVolts = 16.8, 13.2
	calibration           = 0.03        // the most by which a meter is out, for the whole mission
	voltsNoise, ampsNoise = 0.002, 0.02 // standard deviations, as shares of the reading
	// A spare pack starts at spareLevel, and gives spareShare of what the main one does.
	spareLevel, spareShare = 0.99, 0.02
)

// reading is one report from a pack, as in a sensor_msgs/BatteryState.
type reading struct {
	Pack        string
	Percentage  float64 // on the scale of battery_scale; -1 if unknown
	Absent      bool
	Volts, Amps float64 // NaN if unknown; the current is negative while discharging
}

// gauge is what the battery says of itself. Like a real one, it counts what is drawn.
type gauge struct {
	step, scale float64
	meter       bool
	spare       string
	meterError  float64
	random      *rand.Rand

	faults  []activeFault
	drained float64 // the true share at the last report
	counted float64 // the share that it believes to be gone
	frozen  float64 // what it counted when it stuck
	wild    bool    // the last reading was
	reports []reading
}

type activeFault struct {
	scenario.GaugeFault
	until float64
}

func newGauge(vehicle scenario.Vehicle, scale float64, seed uint64) *gauge {
	g := &gauge{step: vehicle.BatteryStep, scale: scale, meter: vehicle.PowerMeter, spare: vehicle.SparePack, random: rand.New(rand.NewPCG(seed, gaugeStream))}
	g.meterError = 1 + calibration*(2*g.random.Float64()-1)
	return g
}

func (g *gauge) fail(fault scenario.GaugeFault, now float64) {
	if !g.has(scenario.Stuck) {
		g.frozen = g.counted
	}
	g.faults = append(g.faults, activeFault{fault, now + fault.For})
}

func (g *gauge) find(kind scenario.Fault) (fault scenario.GaugeFault, found bool) {
	for _, active := range g.faults {
		if active.Kind == kind {
			return active.GaugeFault, true
		}
	}
	return fault, false
}

func (g *gauge) has(kind scenario.Fault) bool {
	_, found := g.find(kind)
	return found
}

// report must be called at each step, whether or not anyone listens, with the share of the battery
// that is gone and the power that is drawn. Its result is good until the next call.
func (g *gauge) report(now, drained, watts float64) []reading {
	g.count(now, drained)
	g.reports = g.reports[:0]
	if g.has(scenario.Reboot) || g.step == 0 && !g.meter {
		return nil
	}
	main, spare := "id0", "id1"
	if g.spare == scenario.First {
		main, spare = spare, main
	}
	if !g.has(scenario.Silent) {
		g.reports = append(g.reports, g.spoil(g.read(main, 1-g.counted, 1-drained, watts)))
	}
	if g.spare != "" {
		level := spareLevel - spareShare*drained
		g.reports = append(g.reports, g.read(spare, level, level, spareShare*watts))
	}
	if g.spare == scenario.First {
		slices.Reverse(g.reports)
	}
	return g.reports
}

func (g *gauge) count(now, drained float64) {
	drawn := drained - g.drained
	if fault, found := g.find(scenario.UnderReads); found {
		drawn *= fault.Share
	}
	g.drained, g.counted = drained, g.counted+drawn
	if g.has(scenario.Reboot) {
		g.counted, g.frozen = 0, 0
	}
	g.faults = slices.DeleteFunc(g.faults, func(fault activeFault) bool { return now >= fault.until })
}

// read is a sound report. The voltage follows the true level, whatever has been counted.
func (g *gauge) read(pack string, counted, level, watts float64) reading {
	r := reading{Pack: pack, Percentage: g.percentage(counted), Volts: math.NaN(), Amps: math.NaN()}
	if g.meter {
		volts := emptyVolts + (fullVolts-emptyVolts)*max(0, level)
		r.Volts = volts * (1 + voltsNoise*g.random.NormFloat64())
		if watts > 0 { // settings without powers say nothing of the current
			r.Amps = -watts / volts * g.meterError * (1 + ampsNoise*g.random.NormFloat64())
		}
	}
	return r
}

func (g *gauge) percentage(level float64) float64 {
	if g.step == 0 {
		return -1
	}
	return max(0, min(1, math.Round(level/g.step)*g.step)) * g.scale
}

// spoil applies the faults to the main pack's report.
func (g *gauge) spoil(r reading) reading {
	if g.has(scenario.Absent) {
		return reading{Pack: r.Pack, Absent: true, Volts: math.NaN(), Amps: math.NaN()}
	}
	if fault, _ := g.find(scenario.UnderReads); fault.AndMeter {
		r.Amps *= fault.Share
	}
	if g.has(scenario.Stuck) {
		r.Percentage = g.percentage(1 - g.frozen)
	}
	fault, found := g.find(scenario.Wild)
	if g.wild = found && !g.wild && g.random.Float64() < fault.Share; g.wild {
		r.Percentage = g.percentage(g.random.Float64())
	}
	if g.has(scenario.Unknown) {
		r.Percentage = -1
	}
	return r
}
