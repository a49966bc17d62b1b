package peers

import (
	"bytes"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/passes"
	"github.com/orienteer/orienteer/planner/op"
)

// lookAhead is the seconds for which two routes are compared. Their times soon drift.
const lookAhead = 300

// WarnOfPasses tells when this vehicle and another are to come within the separation, away from the places that they are meant to share.
// Both are taken to sail straight from stop to stop.
func (f *Fleet) WarnOfPasses(self *Self, shared []op.Point) {
	if f.config.Separation == 0 || !self.Available || f.dealer.needed || self.Solves < f.deal.solves {
		return
	}
	own := f.track(passes.Fix{At: self.Position}, self.Model.Conditions().Speed, self.Route, self.Window)
	for _, p := range f.roll.peers {
		if !p.live || !f.deal.knownTo(p) {
			continue
		}
		from := passes.Fix{Time: p.heard - f.now, At: f.survey.from(frameOf(&p.last), p.last.position())}
		pass, found := passes.Closest(own, f.track(from, float64(p.last.Speed), p.route, self.Window), f.config.Separation, shared)
		if found && pass.Time < lookAhead && f.now >= p.toldPass {
			p.toldPass = f.now + pass.Time + f.config.Period.Seconds()*gracePeriods
			f.log.Warn(notice.ClosePass, "%q is planned to pass %.0f m off in %.0f s, near %.0f, %.0f. Nothing keeps the two apart",
				p.name, pass.Gap, pass.Time, pass.At.X, pass.At.Y)
		}
	}
}

// Tracks are where the others are about to sail, as far as they have planned for the present deal.
func (f *Fleet) Tracks() (tracks [][]op.Point) {
	for _, p := range f.roll.peers {
		if !p.live || !p.last.is(Available) || !f.deal.knownTo(p) || !p.last.is(Settled) {
			continue
		}
		track := []op.Point{f.survey.from(frameOf(&p.last), p.last.position())}
		for _, id := range p.route {
			if e := f.list.Find(id); e != nil {
				track = append(track, e.Position)
			}
		}
		if !p.last.is(OpenEnd) && bytes.Count(p.sites, []byte{claimed}) == len(p.route) { // A long route is not sent whole.
			track = append(track, f.survey.from(frameOf(&p.last), p.last.end()))
		}
		tracks = append(tracks, track)
	}
	return tracks
}

func (f *Fleet) track(from passes.Fix, speed float64, route []string, window func(op.Site) op.Site) []passes.Fix {
	track := []passes.Fix{from}
	for _, id := range route {
		e := f.list.Find(id)
		if e == nil || from.Time > lookAhead {
			break
		}
		arrival := passes.Fix{Time: from.Time + from.At.Distance(e.Position)/speed, At: e.Position}
		from = passes.Fix{Time: max(arrival.Time, window(e.Site).Open) + e.ServiceTime, At: e.Position}
		track = append(track, arrival, from)
	}
	return track
}
