package journal

import (
	"time"

	"github.com/orienteer/orienteer/internal/driver/throttle"
)

// Recent is how long a passing fault is still reported.
const Recent = throttle.Period

// Fault remembers a passing fault for a while. The zero value has none.
type Fault struct {
	text string
	at   time.Time
}

// Note replaces the fault.
func (f *Fault) Note(now time.Time, text string) { *f = Fault{text, now} }

// Recent is the fault's text, or empty once it is old.
func (f *Fault) Recent(now time.Time) string {
	if now.Sub(f.at) < Recent {
		return f.text
	}
	return ""
}
