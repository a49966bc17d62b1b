package budget

const (
	// band is the least share of the count that an instrument may show and be believed.
	band = 0.75
	// An instrument is distrusted once it has fallen behindSteps of its resolution behind that, or has
	// shown nothing for overdueSteps of the expected use. It is believed again after provenSteps within the band.
	behindSteps, overdueSteps, provenSteps = 2, 4.5, 5
)

// usage is what the count makes of some time.
type usage struct {
	Least    float64 `json:"least"`
	Expected float64 `json:"expected"`
	Most     float64 `json:"most"`
}

func (u usage) plus(v usage) usage {
	return usage{u.Least + v.Least, u.Expected + v.Expected, u.Most + v.Most}
}

func (u usage) times(factor float64) usage {
	return usage{factor * u.Least, factor * u.Expected, factor * u.Most}
}

// estimate is what has been used.
type estimate struct {
	Used  float64 `json:"used"`
	Doubt float64 `json:"doubt"` // how much more it may be, over the times that nothing measured it
	blind bool    // nothing measures it now
}

// counted is the estimate for a time that nothing trusted has measured. An instrument may still raise it.
func counted(count usage, measured float64) estimate {
	used := max(count.Expected, measured)
	return estimate{Used: used, Doubt: max(0, count.Most-used), blind: true}
}

// meter checks an instrument against the count, by a cumulative sum test (Page, Biometrika 41, 1954). The instrument may always
// raise what is used, but lowers it only within the band. Its amounts are all in one unit. The JSON names are a stored format.
type meter struct {
	Settled estimate `json:"settled"`
	// Since the instrument was last within the band:
	Count      usage   `json:"count"`
	Measured   float64 `json:"measured"`
	Distrusted bool    `json:"distrusted,omitempty"`
	// Discredited says that it is never to be believed again.
	Discredited bool `json:"discredited,omitempty"`
}

// take enters what the instrument, of some resolution, has measured since it last did, and what was counted meanwhile.
func (m *meter) take(measured float64, count usage, step float64) {
	m.Count, m.Measured = m.Count.plus(count), m.Measured+measured
	switch behind := band*m.Count.Least - m.Measured; {
	case behind > behindSteps*step:
		m.bridge(usage{})
		m.Distrusted = true
	case behind > 0:
	case !m.Distrusted:
		m.Settled.Used += m.Measured
		m.Count, m.Measured = usage{}, 0
	case m.Measured >= max(provenSteps*step, band*m.Count.Expected) && !m.Discredited:
		m.bridge(usage{})
		m.Distrusted = false
	}
}

// discredit takes back all that the instrument has been believed for, in favour of the whole mission's count.
func (m *meter) discredit(whole usage) {
	// The count went by a current that the instrument had misled it about.
	const mostHidden = 3
	measured := m.Settled.Used + m.Measured
	whole.Most = max(whole.Most, mostHidden*measured)
	*m = meter{Settled: counted(whole, measured), Distrusted: true, Discredited: true}
}

// bridge lets the count stand in for the instrument, from when that was last within the band until the end of a gap.
func (m *meter) bridge(gap usage) {
	unsure := counted(m.Count.plus(gap), m.Measured+gap.Expected)
	m.Settled.Used, m.Settled.Doubt = m.Settled.Used+unsure.Used, m.Settled.Doubt+unsure.Doubt
	m.Count, m.Measured = usage{}, 0
}

// read is the estimate, given the count since the instrument last measured, and what it usually measures for each unit counted.
func (m *meter) read(since usage, draw, step float64) estimate {
	recent := estimate{Used: m.Measured + draw*since.Expected}
	if m.Distrusted || band*since.Least > behindSteps*step || since.Expected > overdueSteps*step {
		recent = counted(m.Count.plus(since), recent.Used)
	}
	return estimate{m.Settled.Used + recent.Used, m.Settled.Doubt + recent.Doubt, recent.blind}
}
