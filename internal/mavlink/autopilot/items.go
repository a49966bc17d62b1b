package autopilot

import (
	"context"
	"errors"
	"fmt"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"
)

// Item is one of a mission or a fence. They go by MAVLink's mission protocol: https://mavlink.io/en/services/mission.html.
type Item = common.MessageMissionItemInt

// RefusedError is the autopilot's reason for refusing a transfer.
type RefusedError common.MAV_MISSION_RESULT

func (e RefusedError) Error() string {
	return fmt.Sprintf("the autopilot refuses it with %v", common.MAV_MISSION_RESULT(e))
}

// ending is the acknowledgement that ends a transfer of ours, if m is one. That of an item which came twice ends nothing.
func (a *Autopilot) ending(m message.Message, kind common.MAV_MISSION_TYPE) *common.MessageMissionAck {
	ack, ok := m.(*common.MessageMissionAck)
	if ok && ack.MissionType == kind && a.forUs(ack.TargetSystem, ack.TargetComponent) && ack.Type != common.MAV_MISSION_INVALID_SEQUENCE {
		return ack
	}
	return nil
}

// fetch asks for a part of a list, which the autopilot may refuse.
func fetch[T message.Message](ctx context.Context, a *Autopilot, kind common.MAV_MISSION_TYPE, request message.Message, match func(T) bool) (none T, _ error) {
	answer, err := a.ask(ctx, request, func(m message.Message) bool {
		part, ok := m.(T)
		ack := a.ending(m, kind)
		return ok && match(part) || ack != nil && ack.Type != common.MAV_MISSION_ACCEPTED
	})
	if part, ok := answer.(T); ok || err != nil {
		return part, err
	}
	return none, RefusedError(a.ending(answer, kind).Type)
}

// Download reads the mission or the fence.
func (a *Autopilot) Download(ctx context.Context, kind common.MAV_MISSION_TYPE) ([]Item, error) {
	list := &common.MessageMissionRequestList{TargetSystem: a.System, TargetComponent: a.Component, MissionType: kind}
	count, err := fetch(ctx, a, kind, list, func(m *common.MessageMissionCount) bool {
		return m.MissionType == kind && a.forUs(m.TargetSystem, m.TargetComponent)
	})
	if err != nil {
		return nil, err
	}
	var items []Item
	for seq := range count.Count {
		request := &common.MessageMissionRequestInt{TargetSystem: a.System, TargetComponent: a.Component, Seq: seq, MissionType: kind}
		item, err := fetch(ctx, a, kind, request, func(m *Item) bool {
			return m.MissionType == kind && m.Seq == seq && a.forUs(m.TargetSystem, m.TargetComponent)
		})
		if err != nil {
			return nil, fmt.Errorf("item %d: %w", seq, err)
		}
		items = append(items, *item)
	}
	a.Send(&common.MessageMissionAck{TargetSystem: a.System, TargetComponent: a.Component, MissionType: kind})
	return items, nil
}

// Upload replaces the mission. Only reading it back shows that it is there: the last acknowledgement may have been lost.
func (a *Autopilot) Upload(ctx context.Context, items []Item) (err error) {
	const attempts = 3
	for range attempts {
		// ArduPilot cancels a transfer that has stood still for a few seconds.
		if err = a.upload(ctx, items); !errors.Is(err, ErrNoAnswer) && !errors.Is(err, RefusedError(common.MAV_MISSION_OPERATION_CANCELLED)) {
			break
		}
	}
	return err
}

func (a *Autopilot) upload(ctx context.Context, items []Item) error {
	const kind = common.MAV_MISSION_TYPE_MISSION
	var next message.Message = &common.MessageMissionCount{TargetSystem: a.System, TargetComponent: a.Component, Count: uint16(len(items))}
	for sent := -1; ; {
		answer, err := a.ask(ctx, next, func(m message.Message) bool {
			seq := a.requested(m)
			return seq > sent && seq < len(items) || a.ending(m, kind) != nil
		})
		ack, last := a.ending(answer, kind), sent == len(items)-1
		switch {
		// Once it has the whole mission, it answers a repeat of the last item with an error, or not at all.
		case last && (errors.Is(err, ErrNoAnswer) || ack != nil && (ack.Type == common.MAV_MISSION_ACCEPTED || ack.Type == common.MAV_MISSION_ERROR)):
			return nil
		case err != nil:
			return err
		case ack != nil && sent < 0:
			return RefusedError(ack.Type)
		case ack != nil:
			return fmt.Errorf("item %d: %w", sent, RefusedError(ack.Type))
		}
		sent = a.requested(answer)
		item := items[sent]
		item.TargetSystem, item.TargetComponent, item.Seq = a.System, a.Component, uint16(sent)
		next = &item
	}
}

// requested is the item of the mission that a message asks us for, or -1.
func (a *Autopilot) requested(m message.Message) int {
	if old, ok := m.(*common.MessageMissionRequest); ok {
		m = (*common.MessageMissionRequestInt)(old)
	}
	if r, ok := m.(*common.MessageMissionRequestInt); ok && r.MissionType == common.MAV_MISSION_TYPE_MISSION && a.forUs(r.TargetSystem, r.TargetComponent) {
		return int(r.Seq)
	}
	return -1
}
