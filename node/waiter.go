//go:build ros

package node

import (
	"fmt"

	"github.com/orienteer/orienteer/internal/driver/place"
)

// waiter keeps the last message of a topic for as long as it lacks something. The zero value keeps none.
type waiter struct {
	topic string
	try   func() error
	lack  error
}

// latest makes a handler that leaves a message with w if it is not yet usable.
func latest[T any](w *waiter, handle func(topic string, m *T) error) func(string, *T) error {
	return func(topic string, m *T) error {
		err := handle(topic, m)
		switch {
		case place.IsNotYet(err):
			*w = waiter{topic, func() error { return handle(topic, m) }, fmt.Errorf("%s: %w", topic, err)}
			return nil
		case err == nil:
			*w = waiter{}
		}
		return err
	}
}

// retry gives an error if the message turns out never to be usable.
func (w *waiter) retry() (topic string, err error) {
	if w.try == nil {
		return "", nil
	}
	if topic, err = w.topic, w.try(); place.IsNotYet(err) {
		w.lack = fmt.Errorf("%s: %w", topic, err)
		return "", nil
	}
	*w = waiter{}
	return topic, err
}
