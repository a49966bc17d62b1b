// Package node is the ROS 2 node orienteer. It only translates: messages into the inputs of
// internal/driver, and the driver's outputs into messages.
//
// One goroutine handles all input and output. The package needs the build tag "ros";
// docs/node.md describes its interface.
package node
