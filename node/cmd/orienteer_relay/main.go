//go:build ros

// Command orienteer_relay stands in for ros_gz_bridge where that is not installed. It carries the
// topics of a bridge file through gz_pipe, for the few types that our own worlds use.
package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"

	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/node/internal/relay"
)

type bridge struct {
	*executor.Executor
	toGazebo io.Writer
	toROS    map[string]func(text []byte) error // by Gazebo's topic
	broken   bool
}

func main() {
	b := &bridge{toROS: map[string]func([]byte) error{}}
	status := executor.Run("bridge", os.Args, b.setup)
	if b.broken {
		status = 1
	}
	os.Exit(status)
}

func (b *bridge) setup(e *executor.Executor) error {
	b.Executor = e
	file, program := "", "gz_pipe"
	err := e.Params.Declare(
		params.Text("config_file", &file, "The topics to carry, as for ros_gz_bridge").ReadOnly(),
		params.Text("pipe", &program, "The program built from sim/relay/gz_pipe.cc").ReadOnly(),
	)
	if err != nil {
		return err
	}
	topics, err := relay.ReadBridge(file)
	if err != nil {
		return fmt.Errorf("config_file: %w", err)
	}
	var args []string
	for _, topic := range topics {
		direction, err := b.connect(topic)
		if err != nil {
			return fmt.Errorf("%s: %s: %w", file, topic.ROSName, err)
		}
		args = append(args, direction, topic.GzName, topic.GzType)
	}
	return b.start(exec.CommandContext(e.Context(), program, args...))
}

// connect makes the ROS end of a topic, and gives gz_pipe's word for its direction.
func (b *bridge) connect(t relay.Topic) (direction string, err error) {
	switch t.Direction + " " + t.GzType + " " + t.ROSType {
	case "GZ_TO_ROS gz.msgs.Clock " + msg.Clock{}.TypeName():
		return "from", publish(b, t, relay.Clock)
	case "GZ_TO_ROS gz.msgs.Odometry " + msg.Odometry{}.TypeName():
		return "from", publish(b, t, relay.Odometry)
	case "GZ_TO_ROS gz.msgs.BatteryState " + msg.BatteryState{}.TypeName():
		return "from", publish(b, t, relay.Battery)
	case "ROS_TO_GZ gz.msgs.Double " + msg.Float64{}.TypeName():
		_, err = rcl.Subscribe(b.Node, t.ROSName, rcl.Reliable, func(m *msg.Float64) {
			_, err := fmt.Fprintf(b.toGazebo, "%s {\"data\":%g}\n", t.GzName, m.Data)
			b.Complain(t.ROSName, err)
		})
		return "to", err
	}
	return "", fmt.Errorf("the relay does not carry %s as %s, %s; install ros_gz", t.GzType, t.ROSType, t.Direction)
}

func publish[T msg.Message](b *bridge, t relay.Topic, read func([]byte) (T, error)) error {
	publisher, err := rcl.Advertise[T](b.Node, t.ROSName, rcl.Reliable)
	b.toROS[t.GzName] = func(text []byte) error {
		m, err := read(text)
		if err == nil {
			publisher.Publish(m)
		}
		return err
	}
	return err
}

func (b *bridge) start(pipe *exec.Cmd) error {
	in, inErr := pipe.StdinPipe()
	out, outErr := pipe.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	b.toGazebo, pipe.Stderr = in, os.Stderr
	if err := pipe.Start(); err != nil {
		return fmt.Errorf("pipe: %w", err)
	}
	go func() {
		for lines := bufio.NewScanner(out); lines.Scan(); {
			topic, text, _ := bytes.Cut(bytes.Clone(lines.Bytes()), []byte(" "))
			if deliver := b.toROS[string(topic)]; deliver != nil {
				b.Post(func() { b.Complain(string(topic), deliver(text)) })
			}
		}
		err := pipe.Wait()
		b.Post(func() {
			if b.Context().Err() == nil {
				b.Logf(rcl.Fatal, "%s has ended: %v", pipe.Path, err)
				b.broken = true
				b.Stop()
			}
		})
	}()
	return nil
}
