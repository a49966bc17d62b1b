package record

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWhatIsSpentLyingAtHomeIsNoPartOfTheSummary(t *testing.T) {
	m := Mission{Entries: []Entry{
		{Time: 0, Frame: &Frame{State: "running", Budget: 11}},
		{Time: 280, Frame: &Frame{State: "finished", Budget: 11}},
		{Time: 281, Fix: &Fix{Remaining: 2}},
		{Time: 400, Fix: &Fix{Remaining: 1}},
	}}
	assert.Equal(t, Summary{Duration: 400, Idle: 120, Budget: 11, Remaining: 2, State: "finished"}, m.Summary())

	m.Entries = append(m.Entries, Entry{Time: 410, Frame: &Frame{State: "running", Budget: 11}}, Entry{Time: 420, Fix: &Fix{Remaining: 0.5}})
	assert.Equal(t, Summary{Duration: 420, Budget: 11, Remaining: 0.5, State: "running"}, m.Summary())
}
