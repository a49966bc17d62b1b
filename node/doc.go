// Package node is the ROS 2 node orienteer. It turns messages into the events of a mission,
// and the mission's decisions into messages; the rules are all in internal/mission.
//
// One goroutine handles all input and output. Solves, chart preparation and saves run as jobs
// beside it. The package needs the build tag "ros"; docs/node.md describes its interface.
package node
