package sim

import (
	"fmt"
	"maps"
	"slices"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// timetable is a day's true times, in seconds from its start.
type timetable struct {
	when.Placed
	windows map[string][2]float64
	latest  float64 // opening
}

func newTimetable(s settings.Settings, forecast when.Time, windows map[string]when.Window) (t timetable, err error) {
	clock := s.Clock()
	if t.Placed, err = s.Schedule(forecast).Place(clock); err != nil {
		return t, err
	}
	t.windows = make(map[string][2]float64, len(windows))
	for _, id := range slices.Sorted(maps.Keys(windows)) {
		opens, closes, err := clock.Window(windows[id])
		if err != nil {
			return t, fmt.Errorf("site %.60q: %w", id, err)
		}
		t.windows[id], t.latest = [2]float64{opens, closes}, max(t.latest, opens)
	}
	return t, nil
}

// outside is by how much a service that has just ended began outside its window, beyond a tolerance.
func (t *timetable) outside(site op.Site, now, tolerance float64) float64 {
	window, has := t.windows[site.ID]
	if !has {
		return 0
	}
	began := now - site.ServiceTime
	return max(0, max(window[0]-began, began-window[1])-tolerance)
}
