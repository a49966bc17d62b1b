// Package relay translates between Gazebo's messages, as JSON, and those of ROS. It covers the types of our own worlds.
package relay

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// Topic is one entry of a ros_gz_bridge file.
type Topic struct {
	ROSName   string `yaml:"ros_topic_name"`
	GzName    string `yaml:"gz_topic_name"`
	ROSType   string `yaml:"ros_type_name"`
	GzType    string `yaml:"gz_type_name"`
	Direction string `yaml:"direction"`
}

// ReadBridge reads a ros_gz_bridge file. A key that the relay would not obey is an error.
func ReadBridge(path string) (topics []Topic, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	if err := decoder.Decode(&topics); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return topics, nil
}

type gzTime struct {
	Sec  int32 `json:"sec,string"`
	Nsec uint32
}

func (t gzTime) ros() msg.Time { return msg.Time{Sec: t.Sec, Nanosec: t.Nsec} }

type gzHeader struct {
	Stamp gzTime
	Data  []struct {
		Key   string
		Value []string
	}
}

func (h gzHeader) value(key string) string {
	for _, pair := range h.Data {
		if pair.Key == key && len(pair.Value) > 0 {
			return pair.Value[0]
		}
	}
	return ""
}

func (h gzHeader) ros() msg.Header {
	return msg.Header{Stamp: h.Stamp.ros(), FrameID: h.value("frame_id")}
}

// Clock reads a gz.msgs.Clock.
func Clock(text []byte) (msg.Clock, error) {
	var m struct{ Sim gzTime }
	err := json.Unmarshal(text, &m)
	return msg.Clock{Clock: m.Sim.ros()}, err
}

// Odometry reads a gz.msgs.Odometry.
func Odometry(text []byte) (msg.Odometry, error) {
	var m struct {
		Header gzHeader
		Pose   msg.Pose
		Twist  msg.Twist
	}
	err := json.Unmarshal(text, &m)
	out := msg.Odometry{Header: m.Header.ros(), ChildFrameID: m.Header.value("child_frame_id")}
	out.Pose.Pose, out.Twist.Twist = m.Pose, m.Twist
	return out, err
}

// Battery reads a gz.msgs.BatteryState. As in ros_gz_bridge, the percentage is passed on unscaled.
func Battery(text []byte) (msg.BatteryState, error) {
	var m struct {
		Header                       gzHeader
		Voltage, Current, Percentage float32
		PowerSupplyStatus            uint8 // numbered as in ROS
	}
	err := json.Unmarshal(text, &m)
	return msg.BatteryState{
		Header: m.Header.ros(), Voltage: m.Voltage, Current: m.Current, Percentage: m.Percentage, PowerSupplyStatus: m.PowerSupplyStatus, Present: true,
	}, err
}
