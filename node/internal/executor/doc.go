// Package executor is what rclcpp adds to rcl: parameters, simulated time, timers, signals and
// the loop that runs them. It needs the build tag "ros".
//
// Every handler runs on the goroutine that called [Run], one at a time, so a node needs no locks.
package executor
