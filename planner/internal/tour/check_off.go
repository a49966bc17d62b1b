//go:build !checked

package tour

// Checked says whether this build verifies a tour after every move and undo. The tag "checked" turns it on.
const Checked = false

// AssertOn panics, in the checked build, unless the nodes are in the ring.
func (*Tour) AssertOn(...int32) {}

// checker has no size here, and its calls compile to nothing.
type checker struct{}

func (*checker) touch(int32)             {}
func (*checker) loaded(*Tour)            {}
func (*checker) moved(*Tour, string)     {}
func (*checker) relabelled(*Tour)        {}
func (*checker) committed(*Tour)         {}
func (*checker) undone(*Tour)            {}
func (*checker) kept(*Tour)              {}
func (*checker) recalled(*Tour, []int32) {}
