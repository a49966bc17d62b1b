package sim

// Outcome is the truth about how a mission went, which the mission's own accounts may not be.
type Outcome struct {
	Seed    uint64  `json:"seed"`
	Reward  float64 `json:"reward"`
	Visits  int     `json:"visits"`
	Used    float64 `json:"used"` // share of the budget
	Seconds float64 `json:"seconds"`
	Solves  int     `json:"solves"`
	// SolveSeconds is real time. Under an iteration limit it is all that differs between two runs of a seed.
	SolveSeconds float64 `json:"solve_seconds"`
	// Stranded means that the vehicle ran out of budget or battery, got stuck, or finished away from the end.
	Stranded    bool `json:"stranded"`
	TouchedLand bool `json:"touched_land"`
	// Late is the seconds by which it finished after return_by.
	Late float64 `json:"late,omitempty"`
	// Cause says in a sentence how it was stranded.
	Cause string `json:"cause,omitempty"`
	// FalseClaims counts the visits that the mission claimed and the true track did not bear out.
	FalseClaims int `json:"false_claims"`

	// Map is for a mission that maps a field. Its reward is then the variance that it removes.
	Map *MapScore `json:"map,omitempty"`

	Scale        float64 `json:"scale"`
	SpeedControl string  `json:"speed_control"` // the true one
	// Mishaps names those that befell it, in order.
	Mishaps []string `json:"mishaps,omitempty"`

	// A fleet's outcome adds up those of its Vehicles, and names the rendezvous that were held.
	Vehicles []Outcome `json:"vehicles,omitempty"`
	Meetings []string  `json:"meetings,omitempty"`
	Name     string    `json:"name,omitempty"`
	// Repeats counts the visits to sites that had been sampled already. They are not among Visits.
	Repeats int `json:"repeats,omitempty"`
	// Died is not a stranding: the scenario stopped the vehicle.
	Died      bool        `json:"died,omitempty"`
	Abandoned []Abandoned `json:"abandoned,omitempty"`
}

// Fault is what went wrong, or empty.
func (o Outcome) Fault() string {
	switch {
	case o.Stranded && o.TouchedLand:
		return "stranded and touched land"
	case o.Stranded:
		return "stranded"
	case o.TouchedLand:
		return "touched land"
	case o.Late > 0:
		return "came home late"
	}
	return ""
}

// Abandoned is a site that was on a vehicle's route when it died.
type Abandoned struct {
	ID     string  `json:"id"`
	Reward float64 `json:"reward"`
	Taken  bool    `json:"taken"` // by another
}
