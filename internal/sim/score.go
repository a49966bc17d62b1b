package sim

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/meetings"
	"github.com/orienteer/orienteer/planner/op"
)

// claim takes the mission's word that it has just visited a site.
func (d *day) claim(id string) {
	if name, isMeeting := strings.CutPrefix(id, meetings.Prefix); isMeeting && !d.survey.Has(id) {
		d.met = append(d.met, meeting{name, d.now, d.vessel.Position})
		d.log.Note(d.now, fmt.Sprintf("The boat has kept the rendezvous %.60q.", name))
		return
	}
	site, _ := d.survey.Site(id)
	places := []r2.Vec{flat(site.Position), d.sea.access(site.Position, d.settings.VisitRadius)}
	outside := d.times.outside(site, d.now, max(moment, 2*d.vessel.Period))
	d.referee.pending = append(d.referee.pending, claim{site: site, places: places, at: d.now, outside: outside})
}

// sample is what came of a claim.
type sample struct {
	site    op.Site   // with its true reward, which is zero if the claim scored nothing
	updates []op.Site // the sites whose rewards it has changed
	upheld  bool
}

// samples scores the claims that can be judged by now. A site scores once.
func (d *day) samples() (all []sample) {
	for _, v := range d.referee.judge(d.now) {
		s := sample{site: v.site, upheld: v.upheld && v.outside == 0}
		s.site.Reward = 0
		switch _, sampled := d.survey.Site(v.site.ID); {
		case !s.upheld:
			d.outcome.FalseClaims++
			d.log.Refute(d.now, v.site.ID, d.refutation(v))
		case !sampled:
			s.site, s.updates = d.survey.Sample(v.site.ID)
			d.outcome.Reward += s.site.Reward
			d.outcome.Visits++
		default:
			d.outcome.Repeats++
		}
		all = append(all, s)
	}
	return all
}

// judging says that a claim still waits for its moment to pass.
func (d *day) judging() bool { return len(d.referee.pending) > 0 }

func (d *day) refutation(v verdict) string {
	if v.upheld {
		return fmt.Sprintf("The mission claims %.60q, but began %.0f s outside its window.", v.site.ID, v.outside)
	}
	if v.nearest <= visitRadii*d.settings.VisitRadius {
		return fmt.Sprintf("The mission claims %.60q, but the boat did not stay there for %.0f s.", v.site.ID, v.site.ServiceTime)
	}
	return fmt.Sprintf("The mission claims %.60q, but the boat was %.1f m from it.", v.site.ID, v.nearest)
}
