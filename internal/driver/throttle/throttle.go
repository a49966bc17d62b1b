// Package throttle keeps a repeating fault from flooding the log.
package throttle

import (
	"fmt"
	"slices"
	"time"
)

const (
	// Period is the least time between two messages on one subject, once its burst is used up.
	Period = 10 * time.Second
	// burst is how many different messages a subject may have in a period, so that a person
	// who mends one mistake in a list is told of the next at once.
	burst = 3
)

// Gate lets a few messages through on each subject. The zero value is ready.
// Subjects must come from a fixed set, such as the names of topics.
type Gate struct{ subjects map[string]*window }

type window struct {
	opened time.Time
	said   []string
	held   int
}

// Pass says whether to log text now. The line that it returns also counts what was held back.
func (g *Gate) Pass(now time.Time, subject, text string) (line string, ok bool) {
	w := g.subjects[subject]
	if w != nil && now.Sub(w.opened) < Period {
		if len(w.said) == burst || slices.Contains(w.said, text) {
			w.held++
			return "", false
		}
		w.said = append(w.said, text)
		return text, true
	}
	if g.subjects == nil {
		g.subjects = map[string]*window{}
	}
	g.subjects[subject] = &window{opened: now, said: []string{text}}
	if w != nil && w.held > 0 {
		text = fmt.Sprintf("%s (%d more like this were not logged)", text, w.held)
	}
	return text, true
}
