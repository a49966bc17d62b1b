//go:build ros

package main

import (
	"math/rand/v2"

	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// sense gives the boat of a namespace a sensor, which measures a field at each of its poses.
func sense(n *rcl.Node, namespace string, field *scenario.Field, seed uint64) error {
	measurements, err := rcl.Advertise[msg.Measurement](n, namespace+"measurements", rcl.QoS{Depth: 1000, Reliable: true})
	if err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(seed, 0))
	_, err = rcl.Subscribe(n, namespace+"odom", rcl.Reliable, func(m *msg.Odometry) {
		at := m.Pose.Pose.Position
		measurements.Publish(msg.Measurement{Header: m.Header, Position: at, Value: field.Read(at, random)})
	})
	return err
}
