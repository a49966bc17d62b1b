package budget

// freshSeconds is how long a reading of voltage and current is taken to hold.
const freshSeconds = 5

// wattmeter integrates voltage times current, over all the packs. Its amounts are watt-hours. The JSON names are a stored format.
type wattmeter struct {
	Meter meter  `json:"meter"`
	Last  Counts `json:"last"` // when energy was last entered

	packs   map[string]draw
	energy  float64 // since Last
	unknown bool    // some of the time since Last was not measured
}

type draw struct{ watts, age float64 }

func (w *wattmeter) elapse(seconds float64) {
	for pack, d := range w.packs {
		if d.age += seconds; d.age > freshSeconds {
			delete(w.packs, pack)
		} else {
			w.packs[pack], w.energy = d, w.energy+d.watts*seconds/secondsPerHour
		}
	}
	w.unknown = w.unknown || len(w.packs) == 0
}

// hear takes a pack's power. After a silence, the count since Last stands in.
func (w *wattmeter) hear(pack string, watts float64, now Counts, since usage) {
	if w.unknown {
		w.Meter.bridge(since)
		w.Last, w.energy, w.unknown = now, 0, false
	}
	if w.packs == nil {
		w.packs = map[string]draw{}
	}
	w.packs[pack] = draw{watts: watts}
}

// enter checks the energy since Last against the count, and gives it if it was all measured.
func (w *wattmeter) enter(now Counts, since usage, step float64) (energy float64, ok bool) {
	if w.unknown {
		return 0, false
	}
	energy = w.energy
	w.Meter.take(energy, since, step)
	w.Last, w.energy = now, 0
	return energy, true
}

func (w *wattmeter) read(since usage, step float64) estimate {
	m := w.Meter
	if w.unknown {
		m.Distrusted = true
		return m.read(since, 1, step)
	}
	m.Count, m.Measured = m.Count.plus(since), m.Measured+w.energy
	return m.read(usage{}, 1, step)
}
