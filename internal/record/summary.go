package record

// Summary is a mission in figures.
type Summary struct {
	Duration  float64 `json:"duration"`
	Collected float64 `json:"collected"`
	Visits    int     `json:"visits"`
	Budget    float64 `json:"budget"`
	Remaining float64 `json:"left"`
	State     string  `json:"state"` // of the last plan
	Solves    int     `json:"solves"`
	Slowest   float64 `json:"slowest"` // seconds
}

// Summary adds up the entries.
func (m *Mission) Summary() Summary {
	var s Summary
	located := false
	for _, entry := range m.Entries {
		s.Duration = entry.Time
		switch {
		case entry.Fix != nil:
			s.Collected, s.Remaining, located = entry.Fix.Collected, entry.Fix.Remaining, true
		case entry.Frame != nil:
			s.Budget, s.State = entry.Frame.Budget, entry.Frame.State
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
