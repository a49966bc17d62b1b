package mavlink

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/internal/driver/journal"
	stored "github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
)

// Upload replaces the autopilot's mission by one that begins with home, and reads it back to compare. It waits so long for the autopilot.
func Upload(ctx context.Context, c Connection, mission []stored.Item, patience time.Duration) (system uint8, _ error) {
	items, err := toWire(mission)
	if err != nil {
		return 0, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	impatient := time.AfterFunc(patience, func() { stop(fmt.Errorf("no ArduPilot was heard on %v in %v", c.Address, patience)) })
	// The id is not that of orienteer run, which may be on the same vehicle.
	l, a, err := c.connect(ctx, autopilot.Wanted{Component: common.MAV_COMP_ID_PATHPLANNER})
	if impatient.Stop(); err != nil {
		return 0, err
	}
	defer l.Close()
	if err := ambiguity(a); err != nil {
		return 0, err
	}
	if s := a.Status(); s.Armed && (!s.Rover || s.Mode == autopilot.Auto) {
		return 0, errors.New("the autopilot is armed, and may be following its present mission; disarm it, or put a boat in another mode than AUTO")
	}
	if err := a.Upload(ctx, items); err != nil {
		return 0, fmt.Errorf("the upload failed, and may have left a part of a mission on the autopilot: %w", err)
	}
	back, err := a.Download(ctx, common.MAV_MISSION_TYPE_MISSION)
	if err != nil {
		return 0, fmt.Errorf("the mission was sent, but cannot be read back: %w", err)
	}
	notes, err := compare(items, back)
	for _, note := range notes {
		c.Log(journal.Warn, note)
	}
	return a.System, err
}

func toWire(mission []stored.Item) ([]autopilot.Item, error) {
	if len(mission) > math.MaxUint16 {
		return nil, fmt.Errorf("the mission has %d items, and MAVLink carries at most %d", len(mission), math.MaxUint16)
	}
	items := make([]autopilot.Item, len(mission))
	for i, m := range mission {
		if m.Frame < 0 || m.Frame > math.MaxUint8 || m.Command < 0 || m.Command > math.MaxUint16 {
			return nil, fmt.Errorf("item %d: there is no frame %d with command %d", i, m.Frame, m.Command)
		}
		p := m.Params
		items[i] = autopilot.Item{
			Frame: common.MAV_FRAME(m.Frame), Command: common.MAV_CMD(m.Command), Autocontinue: 1,
			Param1: float32(p[0]), Param2: float32(p[1]), Param3: float32(p[2]), Param4: float32(p[3]), X: int32(p[4]), Y: int32(p[5]), Z: float32(p[6]),
		}
		if m.IsGlobal() {
			if math.Abs(m.Lat()) > 90 || math.Abs(m.Lon()) > 180 {
				return nil, fmt.Errorf("item %d: %g,%g is not a latitude and a longitude", i, m.Lat(), m.Lon())
			}
			items[i].X, items[i].Y = autopilot.Scaled(m.Lat()), autopilot.Scaled(m.Lon())
		}
	}
	return items, nil
}

// compare fails if the vehicle would go elsewhere, or stay for another time. ArduPilot stores only the parameters that it uses,
// so any other difference is a note. It also puts its own home in item 0, and keeps a hold in whole seconds.
func compare(sent, back []autopilot.Item) (notes []string, _ error) {
	const differs, mostNotes = "the mission that was read back differs: ", 10
	if len(back) != len(sent) {
		return nil, fmt.Errorf(differs+"it has %d items, not %d", len(back), len(sent))
	}
	for i := 1; i < len(sent); i++ {
		want, got := sent[i], back[i]
		ours, theirs := fromWire(want), fromWire(got)
		switch {
		case got.Command != want.Command:
			return notes, fmt.Errorf(differs+"item %d has command %d, not %d", i, got.Command, want.Command)
		case ours.Moves() && (math.Hypot(float64(got.X)-float64(want.X), float64(got.Y)-float64(want.Y)) > 2):
			return notes, fmt.Errorf(differs+"item %d is at %v, not %v", i, autopilot.Degrees(got.X, got.Y), autopilot.Degrees(want.X, want.Y))
		case ours.Moves() && (!(math.Abs(float64(got.Z-want.Z)) <= 0.02) || ours.AltitudeFrame() != theirs.AltitudeFrame()):
			return notes, fmt.Errorf(differs+"item %d has altitude %g in frame %d, not %g in frame %d", i, got.Z, got.Frame, want.Z, want.Frame)
		case !(math.Abs(theirs.Hold()-ours.Hold()) < 1):
			return notes, fmt.Errorf(differs+"item %d holds for %g s, not %g", i, theirs.Hold(), ours.Hold())
		}
		for n, value := range ours.Params[:4] {
			if kept := theirs.Params[n]; value != 0 && (n > 0 || ours.Hold() == 0) && !(math.Abs(kept-value) <= 0.01) && len(notes) < mostNotes {
				notes = append(notes, fmt.Sprintf("item %d: the autopilot keeps parameter %d as %g, not %g", i, n+1, kept, value))
			}
		}
	}
	return notes, nil
}

func fromWire(m autopilot.Item) stored.Item {
	at := autopilot.Degrees(m.X, m.Y)
	return stored.Item{
		Frame: int(m.Frame), Command: int(m.Command),
		Params: [7]float64{float64(m.Param1), float64(m.Param2), float64(m.Param3), float64(m.Param4), at.Lat, at.Lon, float64(m.Z)},
	}
}
