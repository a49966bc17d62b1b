package autopilot

import (
	"context"
	"errors"
	"math"
	"strconv"
	"sync"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"
	"golang.org/x/sync/errgroup"

	"github.com/orienteer/orienteer/planner/travel"
)

// Parameters are values by name.
type Parameters map[string]float64

// Parameters leaves out those for which there is no answer, which is how ArduPilot says that it has no such one.
func (a *Autopilot) Parameters(ctx context.Context, names []string) (Parameters, error) {
	var mu sync.Mutex
	values := Parameters{}
	asking, ctx := errgroup.WithContext(ctx)
	for _, name := range names {
		asking.Go(func() error {
			request := &common.MessageParamRequestRead{TargetSystem: a.System, TargetComponent: a.Component, ParamId: name, ParamIndex: -1}
			answer, err := a.ask(ctx, request, func(m message.Message) bool {
				value, ok := m.(*common.MessageParamValue)
				return ok && value.ParamId == name
			})
			if value, ok := answer.(*common.MessageParamValue); ok {
				// It is a float32, in which 0.9 is 0.89999998.
				if v, _ := strconv.ParseFloat(strconv.FormatFloat(float64(value.ParamValue), 'g', -1, 32), 64); math.Abs(v) < math.Inf(1) {
					mu.Lock()
					defer mu.Unlock()
					values[name] = v
				}
			}
			if errors.Is(err, ErrNoAnswer) {
				return nil
			}
			return err
		})
	}
	err := asking.Wait()
	return values, err
}

// Home is the autopilot's own, which it sets where it is armed.
func (a *Autopilot) Home(ctx context.Context) (travel.LatLon, error) {
	id := (&common.MessageHomePosition{}).GetID()
	answer, err := a.ask(ctx, a.command(common.MAV_CMD_REQUEST_MESSAGE, float32(id), 0), func(m message.Message) bool { return m.GetID() == id })
	if home, ok := answer.(*common.MessageHomePosition); ok {
		return Degrees(home.Latitude, home.Longitude), nil
	}
	return travel.LatLon{}, err
}

// perDegree is how MAVLink scales a latitude or a longitude.
const perDegree = 1e7

// Degrees reads a position as MAVLink sends it.
func Degrees(lat, lon int32) travel.LatLon {
	return travel.LatLon{Lat: float64(lat) / perDegree, Lon: float64(lon) / perDegree}
}

// Scaled is a latitude or a longitude as MAVLink sends it.
func Scaled(degrees float64) int32 { return int32(math.Round(degrees * perDegree)) }
