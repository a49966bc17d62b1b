//go:build ros

package node

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/node/internal/convert"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/order"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// peerSampleTopic is the same in every namespace.
	peerSampleTopic = "/peer_measurements"
	// A measurement waits so long for a transform or the datum, and so many may.
	measurementWait, mostWaiting = 30 * time.Second, 2000
)

// fieldTopics are those of a node that maps a field.
type fieldTopics struct {
	in    *inputs
	out   *outputs
	fleet string // begins the source of each vehicle's samples
	name  string

	cloud   *rcl.Publisher[msg.PointCloud]
	samples *rcl.Publisher[msg.Measurement] // nil for a vehicle that works alone
	waiting []waitingMeasurement
}

type waitingMeasurement struct {
	*msg.Measurement
	since time.Time
}

// into adds to a driver's outputs, which may be used once the topics are open.
func (f *fieldTopics) into(o driver.Outputs) driver.Outputs {
	o.Map = func(m *mapping.Map) { f.cloud.Publish(convert.Field(f.out.header(), m)) }
	o.Sample = func(m geo.Measurement) {
		if f.samples != nil {
			f.samples.Publish(convert.Measurement(f.out.header(), f.fleet+f.name, m))
		}
	}
	return o
}

// open comes after the other subscriptions, so that within a turn a pose is served before any measurement.
func (f *fieldTopics) open(s settings.Settings) (err error) {
	in, n := f.in, f.in.executor.Node
	if f.cloud, err = rcl.Advertise[msg.PointCloud](n, "field", rcl.Latched); err != nil {
		return err
	}
	if s.SensorType != "" {
		in.topics["sensor"], err = rcl.SubscribeScalar(n, "sensor", s.SensorType, s.SensorValue, poseQoS, func(stamp time.Duration, value float64) {
			in.driver.Journal().Refuse(in.topic("sensor"), in.driver.Reading(stamp, value))
		})
	} else if s.SensorValue != "" {
		err = errors.New("sensor_value needs it, the type of the messages on the topic sensor")
	}
	if err != nil {
		return fmt.Errorf("sensor_type: %w", err)
	}
	if !installed[msg.Measurement](in.executor, "measurements is not listened to") {
		return nil
	}
	in.executor.Every(driver.Heartbeat, f.retry)
	if err := listenToAll(in, "measurements", updateQoS, f.onMeasurement); err != nil || s.FleetName == "" {
		return err
	}
	f.fleet, f.name = s.FleetName+"/", cmp.Or(s.VehicleName, nameOf(in.executor.Name()))
	if f.samples, err = rcl.Advertise[msg.Measurement](n, peerSampleTopic, peerQoS); err != nil {
		return err
	}
	return listenToAll(in, peerSampleTopic, peerQoS, f.onPeerSample)
}

func (f *fieldTopics) onMeasurement(m *msg.Measurement, _ order.Receipt) error {
	err := f.give(m)
	if place.IsNotYet(err) && len(f.waiting) < mostWaiting {
		f.waiting = append(f.waiting, waitingMeasurement{m, time.Now()})
		return nil
	}
	return err
}

func (f *fieldTopics) retry() {
	f.waiting = slices.DeleteFunc(f.waiting, func(w waitingMeasurement) bool {
		err := f.give(w.Measurement)
		if place.IsNotYet(err) && time.Since(w.since) < measurementWait {
			return false
		}
		f.in.driver.Journal().Refuse(f.in.topic("measurements"), err)
		return true
	})
}

func (f *fieldTopics) give(m *msg.Measurement) (err error) {
	own := *m
	if !m.Geographic {
		if own.Position, err = f.in.frame.Position(m.Header, m.Position); err != nil {
			return err
		}
	}
	return f.in.driver.Measurement(mapper.Source{Name: m.Source}, measurementOf(&own))
}

// onPeerSample takes metres as they are, as for the other messages of a fleet.
func (f *fieldTopics) onPeerSample(m *msg.Measurement, _ order.Receipt) error {
	name, ours := strings.CutPrefix(m.Source, f.fleet)
	if !ours {
		return nil
	}
	return f.in.driver.Measurement(mapper.Source{Name: name, Peer: true}, measurementOf(m))
}

func measurementOf(m *msg.Measurement) geo.Measurement {
	if m.Geographic {
		return geo.Measurement{Position: geo.Degrees(travel.LatLon{Lat: m.Latitude, Lon: m.Longitude}), Value: m.Value}
	}
	return geo.Measurement{Position: geo.Metres(m.Position), Value: m.Value}
}
