package record

// Summary is a mission in figures.
type Summary struct {
	Duration  float64 `json:"duration"`
	Idle      float64 `json:"-"` // the part of that after it finished
	Collected float64 `json:"collected"`
	Visits    int     `json:"visits"`
	Budget    float64 `json:"budget"`
	Remaining float64 `json:"left"`  // when it finished, if it has: a vehicle that lies at home still spends
	State     string  `json:"state"` // of the last plan
	Solves    int     `json:"solves"`
	Slowest   float64 `json:"slowest"` // seconds
}

const finished = "finished"

// Summary adds up the entries.
func (m *Mission) Summary() Summary {
	var s Summary
	located, arrived := false, false
	for _, entry := range m.Entries {
		if s.State == finished {
			s.Idle += entry.Time - s.Duration
		}
		switch s.Duration = entry.Time; {
		case entry.Fix != nil:
			if s.Collected, located = entry.Fix.Collected, true; !arrived {
				s.Remaining, arrived = entry.Fix.Remaining, s.State == finished
			}
		case entry.Frame != nil:
			if s.Budget, s.State = entry.Frame.Budget, entry.Frame.State; s.State != finished {
				s.Idle, arrived = 0, false
			}
		case entry.Visit != nil:
			s.Visits++
		case entry.Solve != nil:
			s.Solves += entry.Solve.Count
			s.Slowest = max(s.Slowest, entry.Solve.Seconds)
		}
	}
	if !located {
		s.Remaining = s.Budget
	}
	return s
}
