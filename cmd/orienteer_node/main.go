//go:build ros

// Command orienteer_node is the ROS 2 node. It needs the build tag "ros"; see docs/node.md.
package main

import (
	"os"

	"github.com/orienteer/orienteer/node"
)

func main() { os.Exit(node.Main(os.Args)) }
