package mavlink

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	stored "github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
)

func TestAMissionThatIsReadBackMayDifferOnlyAsArduPilotStoresIt(t *testing.T) {
	waypoint := stored.NewWaypoint(stored.GlobalRelativeAlt, 38.95, -76.4, -2, 20.5)
	waypoint.Params[1] = 5
	sent, err := toWire([]stored.Item{stored.NewWaypoint(stored.Global, 0, 0, 0, 0), waypoint})
	require.NoError(t, err)
	kept := slices.Clone(sent)
	kept[0].X, kept[1].Param1, kept[1].Param2, kept[1].Frame = 1e8, 20, 0, 6
	notes, err := compare(sent, kept)
	require.NoError(t, err)
	assert.Equal(t, []string{"item 1: the autopilot keeps parameter 2 as 0, not 5"}, notes)

	for want, change := range map[string]func(*autopilot.Item){
		"command 17": func(i *autopilot.Item) { i.Command++ }, "is at 38.950001": func(i *autopilot.Item) { i.X += 10 },
		"altitude 0": func(i *autopilot.Item) { i.Z = 0 }, "in frame 0": func(i *autopilot.Item) { i.Frame = 0 }, "holds for 0 s": func(i *autopilot.Item) { i.Param1 = 0 },
	} {
		back := slices.Clone(kept)
		change(&back[1])
		_, err := compare(sent, back)
		assert.ErrorContains(t, err, want)
	}
	_, err = compare(sent, kept[:1])
	assert.ErrorContains(t, err, "1 items, not 2")
}
