//go:build ros

// Command orienteer_scene draws the route, the track and the visited sites in Gazebo's window.
// The window takes markers by a service, which ros_gz_bridge does not carry, so this runs `gz service`.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/gazebo"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

const (
	drawPeriod  = time.Second
	retryPeriod = 5 * time.Second // while there is no window
)

type painter struct {
	*executor.Executor
	scene gazebo.Scene
	stamp time.Duration // of the last odometry

	shown   gazebo.Markers
	drawing bool
	failed  time.Time // zero while the window answers
}

func main() { os.Exit(executor.Run("scene", os.Args, setup)) }

func setup(e *executor.Executor) error {
	p := &painter{Executor: e, scene: gazebo.Scene{MarkSize: 5}}
	var errs [4]error
	var boat float64
	errs[0] = e.Params.Declare(
		params.Number("mark_size", &p.scene.MarkSize, 0.01, 1e6, "The radius of the world's largest buoy, in metres"),
		params.Number("boat", &boat, 0, 1000, "The boat's number in a fleet, which picks its colour. 0 is for one alone").ReadOnly(),
	)
	p.scene.Boat = int(boat)
	_, errs[1] = rcl.Subscribe(e.Node, "odom", rcl.QoS{Depth: 1}, p.onOdometry)
	_, errs[2] = rcl.Subscribe(e.Node, "path", rcl.Reliable, p.onPath)
	_, errs[3] = rcl.Subscribe(e.Node, "markers", rcl.Reliable, p.onMarkers)
	e.Every(drawPeriod, p.draw)
	return errors.Join(errs[:]...)
}

func flat(p msg.Point) orb.Point { return orb.Point{p.X, p.Y} }

func (p *painter) onOdometry(m *msg.Odometry) {
	stamp := m.Header.Stamp.Duration()
	if stamp < p.stamp {
		p.scene.Restart()
	}
	p.stamp = stamp
	p.scene.Move(flat(m.Pose.Pose.Position))
}

func (p *painter) onPath(m *msg.Path) {
	p.scene.Route = nil
	for _, pose := range m.Poses {
		p.scene.Route = append(p.scene.Route, flat(pose.Pose.Position))
	}
}

func (p *painter) onMarkers(m *msg.MarkerArray) {
	sets := map[string][]orb.Point{}
	for _, marker := range m.Markers {
		for _, point := range marker.Points {
			sets[marker.NS] = append(sets[marker.NS], flat(point))
		}
	}
	p.scene.Open, p.scene.Visited = sets["sites"], sets["visited"]
}

func (p *painter) draw() {
	if p.drawing || time.Since(p.failed) < retryPeriod {
		return
	}
	markers := p.scene.Markers()
	requests := markers.Requests(p.shown)
	p.drawing = true
	go func() {
		err := send(p.Context(), requests)
		p.Post(func() {
			if p.drawing = false; err == nil {
				p.shown, p.failed = markers, time.Time{}
				return
			}
			if p.failed.IsZero() {
				p.Logf(rcl.Info, "waiting for Gazebo's window: %v", err)
			}
			// The next answer may be from a new window, which shows nothing yet.
			p.failed = time.Now()
			for name := range p.shown {
				p.shown[name] = "unknown"
			}
		})
	}()
}

func send(ctx context.Context, requests []string) error {
	for _, request := range requests {
		answer, err := exec.CommandContext(ctx, "gz", "service", "--service", "/marker_array", "--timeout", "3000",
			"--reqtype", "gz.msgs.Marker_V", "--reptype", "gz.msgs.Boolean", "--req", request).CombinedOutput()
		if err != nil {
			return fmt.Errorf("gz service: %w", err)
		}
		if !bytes.Contains(answer, []byte("data: true")) {
			return fmt.Errorf("gz service: %.200s", bytes.TrimSpace(answer))
		}
	}
	return nil
}
