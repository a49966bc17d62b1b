package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/meetings"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/internal/settings"
)

func (o *Options) name() string { return cmp.Or(o.Settings.VehicleName, o.Namespace) }

// checkFleet refuses settings by which a vehicle cannot work with others, and gives its rendezvous.
func checkFleet(o *Options) ([]rendezvous.Spec, error) {
	s := &o.Settings
	specs, err := rendezvous.ParseLines(o.Rendezvous, s.Rendezvous)
	for _, spec := range specs {
		err = cmp.Or(err, meetings.Check(spec))
	}
	switch named := s.FleetName != "" || slices.ContainsFunc(specs, func(spec rendezvous.Spec) bool { return len(spec.Vehicles) > 0 }); {
	case err != nil || !named:
		return specs, err
	case s.FleetName != "" && o.Outputs.Peer == nil:
		return nil, errors.New("fleet_name: vehicles hear each other over ROS 2, so a fleet needs orienteer_node")
	case o.name() == "":
		return nil, errors.New("vehicle_name: a vehicle that works with others needs one, or a namespace")
	}
	if err := peers.CheckName(o.name()); err != nil {
		return nil, fmt.Errorf("vehicle_name: %w", err)
	}
	return specs, nil
}

// CheckAlone refuses what [New] would of a fleet's settings, for a front end that has no way to other vehicles.
func CheckAlone(s settings.Settings) error {
	_, err := checkFleet(&Options{Settings: s})
	return err
}

// Unfit names all the sites that the vehicle is not equipped for.
func (d *Driver) Unfit(ids map[string]bool) {
	d.tick()
	d.mission.Peers().SetUnfit(ids)
}

// Peer gives another vehicle's message. The driver's own may be among them.
func (d *Driver) Peer(m *peers.Message) error {
	d.tick()
	return d.mission.Peers().Hear(m)
}

// liaison sends a mission's messages to the other vehicles, and runs its deals as jobs.
type liaison struct {
	peers mission.Peers
	jobs  *job.Runner[peers.Answer]
	send  func(*peers.Message)
}

func (l *liaison) act(ctx context.Context, live *settings.Settings) {
	message, request := l.peers.Review(!l.jobs.Busy())
	if message != nil {
		l.send(message)
	}
	if request == nil {
		return
	}
	l.jobs.Start(ctx, solveLimit(live), func(ctx context.Context) (peers.Answer, error) { return request.Run(ctx), nil }, func(answer peers.Answer, err error) {
		if err != nil {
			answer = request.Fail(err)
		}
		l.peers.Accept(answer)
	})
}
