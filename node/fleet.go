//go:build ros

package node

import (
	"path"
	"strings"

	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// peerTopic is the same in every namespace.
const peerTopic = "/peers"

// peerQoS is best effort: the next message says all that a lost one did, and resending would clog a slow link.
var peerQoS = rcl.QoS{Depth: 100}

// nameOf is the namespace in a node's full name.
func nameOf(node string) string { return strings.Trim(path.Dir(node), "/") }

// joinFleet opens the topic of a fleet, both ways.
func joinFleet(in *inputs, out *outputs) (err error) {
	if out.peers, err = rcl.Advertise[msg.Peer](in.executor.Node, peerTopic, rcl.QoS{Depth: 1}); err != nil {
		return err
	}
	return listen(in, peerTopic, peerQoS, func(_ string, m *msg.Peer) error { return in.driver.Peer(new(peers.Message(*m))) })
}
