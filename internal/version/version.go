// Package version says which release this is.
package version

import "runtime/debug"

// stamped is set by a release build:
//
//	-ldflags "-X github.com/orienteer/orienteer/internal/version.stamped=1.2.3"
var stamped string

// String is the stamped version, or else the one that the Go tool recorded, or else "devel".
func String() string {
	if stamped != "" {
		return stamped
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
