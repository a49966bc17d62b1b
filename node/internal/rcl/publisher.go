//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"fmt"
	"reflect"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// QoS is the part of a quality-of-service profile that we vary.
type QoS struct {
	Depth    int  // how many messages are kept
	Reliable bool // or else best effort
	Latched  bool // transient local, or else volatile
}

// The usual profiles.
var (
	// Sensor, on a subscription, matches every publisher.
	Sensor = QoS{Depth: 10}
	// Reliable is the default of rclcpp and rclpy.
	Reliable = QoS{Depth: 10, Reliable: true}
	// Latched, on a publisher, matches every subscription and gives a late one the last message.
	Latched = QoS{Depth: 1, Reliable: true, Latched: true}
)

func (q QoS) apply(profile *C.rmw_qos_profile_t) {
	profile.history = C.RMW_QOS_POLICY_HISTORY_KEEP_LAST
	profile.depth = C.size_t(q.Depth)
	profile.reliability = C.RMW_QOS_POLICY_RELIABILITY_BEST_EFFORT
	if q.Reliable {
		profile.reliability = C.RMW_QOS_POLICY_RELIABILITY_RELIABLE
	}
	profile.durability = C.RMW_QOS_POLICY_DURABILITY_VOLATILE
	if q.Latched {
		profile.durability = C.RMW_QOS_POLICY_DURABILITY_TRANSIENT_LOCAL
	}
}

// Publisher sends messages of one type on one topic.
type Publisher[T msg.Message] struct {
	node   *Node
	handle *C.rcl_publisher_t
	codec  *codec
	topic  string
}

// Advertise makes a publisher, which lasts as long as the node.
func Advertise[T msg.Message](n *Node, topic string, qos QoS) (*Publisher[T], error) {
	var message T
	support, c, err := loadMessage[T](message.TypeName())
	if err != nil {
		return nil, err
	}
	options := C.rcl_publisher_get_default_options()
	qos.apply(&options.qos)
	handle := keep(&n.undo, C.rcl_get_zero_initialized_publisher())
	if err := check(C.rcl_publisher_init(handle, n.handle, support, n.undo.text(topic), &options)); err != nil {
		return nil, fmt.Errorf("publishing %s: %w", topic, err)
	}
	n.undo.push(func() C.rcl_ret_t { return C.rcl_publisher_fini(handle, n.handle) })

	topic = C.GoString(C.rcl_publisher_get_topic_name(handle))
	n.warnOfIncompatibleSubscribers(handle, topic)
	return &Publisher[T]{node: n, handle: handle, codec: c, topic: topic}, nil
}

// warnOfIncompatibleSubscribers does nothing on a middleware that lacks the event.
func (n *Node) warnOfIncompatibleSubscribers(publisher *C.rcl_publisher_t, topic string) {
	event := keep(&n.undo, C.rcl_get_zero_initialized_event())
	if check(C.rcl_publisher_event_init(event, publisher, C.RCL_PUBLISHER_OFFERED_INCOMPATIBLE_QOS)) != nil {
		return
	}
	n.undo.push(func() C.rcl_ret_t { return C.rcl_event_fini(event) })
	n.waitSet.events = append(n.waitSet.events, waitable[C.rcl_event_t]{event, func() {
		var status C.rmw_offered_qos_incompatible_event_status_t
		if check(C.rcl_take_event(event, unsafe.Pointer(&status))) == nil && status.total_count_change > 0 {
			n.Complain(topic, fmt.Errorf("a subscriber asks for incompatible QoS (%s), and will get no messages",
				C.GoString(C.rmw_qos_policy_kind_to_str(status.last_policy_kind))))
		}
	}})
}

// Publish sends a message. A failure is logged, since no caller can do better.
func (p *Publisher[T]) Publish(message T) {
	p.node.Complain(p.topic, p.codec.with(func(to unsafe.Pointer) error {
		if !p.codec.encode(reflect.ValueOf(&message).Elem(), to) {
			return errNoMemory
		}
		return check(C.rcl_publish(p.handle, to, nil))
	}))
}

// Subscribers is the number of subscriptions that the publisher has matched.
func (p *Publisher[T]) Subscribers() int {
	var count C.size_t
	p.node.Complain(p.topic, check(C.rcl_publisher_get_subscription_count(p.handle, &count)))
	return int(count)
}
