package chart

import (
	"context"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// reviewPeriod is the least time between reviews, so that a stream of updates costs little.
const reviewPeriod = 5 * time.Second

// Reviewer warns where the files do not suit the sites: a chart that is nowhere near, or a site below the seabed.
type Reviewer struct {
	source  Source
	mission *mission.Mission
	journal *journal.Journal
	now     func() time.Time
	jobs    *job.Runner[[]string]

	retired, outdated bool
	next              time.Time
	datum             *travel.Datum
	said              []string
}

// NewReviewer passes on what was said when the files were read. It takes the monotonic clock as now.
func NewReviewer(source Source, m *mission.Mission, jobs job.Scheduler, j *journal.Journal, now func() time.Time) *Reviewer {
	notes, warnings := source.Remarks()
	for _, note := range notes {
		j.Logf(journal.Info, "%s", note)
	}
	for _, warning := range warnings {
		j.Announce(journal.Warn, journal.Chart, "%s", warning)
	}
	return &Reviewer{source: source, mission: m, journal: j, now: now, jobs: job.NewRunner[[]string](jobs), retired: len(source.Paths()) == 0}
}

// Retire is for a mission whose chart somebody else has prepared.
func (r *Reviewer) Retire() { r.retired = true }

// Outdate says that the sites have changed.
func (r *Reviewer) Outdate() { r.outdated = true }

// Review starts on one, if the sites or the datum have changed since the last.
func (r *Reviewer) Review(ctx context.Context, s *settings.Settings, datum *travel.Datum) {
	if r.retired || r.jobs.Busy() || !r.outdated && datum == r.datum || r.now().Before(r.next) {
		return
	}
	r.outdated, r.datum = false, datum
	survey, current := load.Survey{Datum: datum}, *s
	for _, site := range r.mission.Sites() {
		survey.Sites, survey.Start = append(survey.Sites, site.Site), site.Position
	}
	if len(survey.Sites) == 0 {
		return
	}
	r.next = r.now().Add(reviewPeriod)
	r.jobs.Start(ctx, 0, func(context.Context) ([]string, error) { return r.source.Review(current, survey), nil }, func(warnings []string, err error) {
		r.journal.Complain(journal.Chart, "chart", err)
		for _, warning := range warnings {
			if !slices.Contains(r.said, warning) {
				r.journal.Announce(journal.Warn, journal.Chart, "%s", warning)
			}
		}
		r.said = warnings
	})
}
