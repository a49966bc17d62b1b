// Package rcl binds rcl, the C library under rclcpp and rclpy. It is the project's only C,
// and is built with the tag "ros"; CGO_CFLAGS and CGO_LDFLAGS say where ROS is.
//
// The goroutine that calls [Open] owns the node and all that is made from it. It is locked to
// its thread, because rcl keeps error text for each thread. Only [Node.Wake] may be called
// from elsewhere. Handles live in C memory, since rcl keeps their addresses, and there are
// no finalizers: [Node.Close] undoes everything in reverse order.
//
// Messages are the plain structs of package msg. They are copied to and from C by following
// each type's introspection data, which is loaded at run time, so no layout is written here
// and no message package is linked.
package rcl
