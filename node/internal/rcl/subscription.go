//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/order"
)

// takesPerTurn keeps a flood on one topic from starving the others.
const takesPerTurn = 100

// Input is a topic that the node listens to, through one subscription or several.
type Input struct {
	node     *Node
	name     string // as given
	topic    string // after remapping
	typeName string
	support  *C.rosidl_message_type_support_t
	codec    *codec
	deliver  func(message unsafe.Pointer, r order.Receipt)

	subscriptions []*subscription // the first is the one asked for
	hasPublisher  bool
	quiet         bool
	filter        order.Filter
}

type subscription struct {
	handle *C.rcl_subscription_t
	qos    QoS
	undo   undoStack
}

// Subscribe calls receive from [Node.Turn] with each message on a topic, until the node closes.
//
// Whatever the profile, it adapts to the publishers: it also gets the stored messages of a
// latched one, and what a best-effort one sends. Each message is taken to replace the last, so one that is overtaken is dropped.
func Subscribe[T msg.Message](n *Node, topic string, qos QoS, receive func(*T)) (*Input, error) {
	return subscribe(n, topic, qos, false, func(m *T, _ order.Receipt) { receive(m) })
}

// SubscribeAll is [Subscribe] for messages that add to one another. It gives each once, though not always in order.
func SubscribeAll[T msg.Message](n *Node, topic string, qos QoS, receive func(*T, order.Receipt)) (*Input, error) {
	return subscribe(n, topic, qos, true, receive)
}

func subscribe[T msg.Message](n *Node, topic string, qos QoS, all bool, receive func(*T, order.Receipt)) (*Input, error) {
	var message T
	support, c, err := loadMessage[T](message.TypeName())
	if err != nil {
		return nil, err
	}
	in := &Input{
		node: n, name: topic, typeName: message.TypeName(), support: support, codec: c,
		filter: order.Filter{All: all},
		deliver: func(from unsafe.Pointer, r order.Receipt) {
			to := new(T)
			c.decode(from, reflect.ValueOf(to).Elem())
			receive(to, r)
		},
	}
	return in.begin(qos)
}

func (in *Input) begin(qos QoS) (*Input, error) {
	if err := in.open(qos); err != nil {
		return nil, fmt.Errorf("subscribing to %s: %w", in.name, err)
	}
	in.topic = C.GoString(C.rcl_subscription_get_topic_name(in.subscriptions[0].handle))
	in.node.inputs = append(in.node.inputs, in)
	return in, nil
}

// Topic is the name after remapping.
func (in *Input) Topic() string { return in.topic }

// HasPublisher says whether the graph shows a publisher of the right type.
func (in *Input) HasPublisher() bool { return in.hasPublisher }

// SetQuiet says whether messages should wait for the next turn, rather than begin one.
func (in *Input) SetQuiet(quiet bool) { in.quiet = quiet }

func (in *Input) open(qos QoS) error {
	s := &subscription{qos: qos}
	options := C.rcl_subscription_get_default_options()
	qos.apply(&options.qos)
	s.handle = keep(&s.undo, C.rcl_get_zero_initialized_subscription())
	if err := check(C.rcl_subscription_init(s.handle, in.node.handle, in.support, s.undo.text(in.name), &options)); err != nil {
		return errors.Join(err, s.undo.run())
	}
	s.undo.push(func() C.rcl_ret_t { return C.rcl_subscription_fini(s.handle, in.node.handle) })
	in.subscriptions = append(in.subscriptions, s)
	return nil
}

func (in *Input) close() error {
	var errs []error
	for _, s := range slices.Backward(in.subscriptions) {
		errs = append(errs, s.undo.run())
	}
	in.subscriptions = nil
	return errors.Join(errs...)
}

// take delivers the messages that a subscription holds, up to a limit.
func (in *Input) take(s *subscription, most int) {
	for i, more := 0, true; more && i < most; i++ {
		more = false
		in.node.Complain(in.topic, in.codec.with(func(message unsafe.Pointer) error {
			var info C.rmw_message_info_t
			ret := C.rcl_take(s.handle, message, &info, nil)
			if ret == C.RCL_RET_SUBSCRIPTION_TAKE_FAILED {
				return nil
			}
			if more = ret == C.RCL_RET_OK; more {
				if receipt, ok := in.admit(s, &info); ok {
					in.deliver(message, receipt)
				}
			}
			return check(ret)
		}))
	}
}
