package mission

// State is the phase of a mission.
type State string

// The states.
const (
	Waiting   State = "waiting"   // for something in [Health.WaitingFor], or for the first solve
	Ready     State = "ready"     // the route is a preview, until the mission is started
	Running   State = "running"   // sites are left to visit
	Paused    State = "paused"    // held by the operator, or steered by something else; the budget is still counted
	Returning State = "returning" // only the way to the end is left
	Finished  State = "finished"  // at the end; new sites that fit start it again
)

func (s State) underWay() bool { return s == Running || s == Returning }

// order is what the operator wants of the vehicle.
type order int

const (
	survey order = iota
	returnHome
	standBy
)

// phase is the state machine: the operator's orders, and the state that follows from them.
type phase struct {
	state  State
	order  order
	paused bool // the order stands, but is not carried out for now
	// overruled says that the failsafe has ended a pause. It does not end another, so that the operator has the last word.
	overruled bool
	completed bool // it has finished, and has had no site to visit since
}

// facts are what the parts of a mission know, as far as its state depends on it.
type facts struct {
	ready     bool // nothing is lacking
	homeOnly  bool // no site is to be visited, whatever a solve might find
	answered  bool // a solve has been accepted
	stops     bool // the route has sites
	exhausted bool // the last solve found no site to visit
	atEnd     bool
	yielded   bool // something else steers the vehicle
}

func (p phase) next(f facts) State {
	switch {
	case !f.ready, !f.answered && !f.homeOnly:
		return Waiting
	case p.order == standBy:
		return Ready
	case p.paused:
		return Paused
	case !f.stops && f.atEnd && (f.exhausted || f.homeOnly || p.state == Finished):
		return Finished
	case f.yielded:
		return Paused
	case f.stops:
		return Running
	}
	return Returning
}

// enter moves to the state that follows from the facts.
func (p *phase) enter(f facts) {
	p.state = p.next(f)
	p.completed = p.state == Finished || p.completed && p.state != Running
}
