package mission

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheStateFollowsFromTheOrdersAndTheFacts(t *testing.T) {
	planned := facts{ready: true, answered: true, stops: true}
	for name, c := range map[string]struct {
		phase phase
		facts facts
		want  State
	}{
		"something is lacking":        {phase{paused: true}, facts{answered: true, stops: true}, Waiting},
		"the first solve is out":      {phase{}, facts{ready: true}, Waiting},
		"home needs no solve":         {phase{order: returnHome}, facts{ready: true, homeOnly: true}, Returning},
		"standing by":                 {phase{order: standBy, paused: true}, planned, Ready},
		"paused":                      {phase{paused: true}, planned, Paused},
		"sites to visit":              {phase{state: Finished}, planned, Running},
		"a solve may yet find a site": {phase{state: Running}, facts{ready: true, answered: true, atEnd: true}, Returning},
		"nothing is left":             {phase{state: Returning}, facts{ready: true, answered: true, exhausted: true, atEnd: true}, Finished},
		"it has drifted off the end":  {phase{state: Finished}, facts{ready: true, answered: true, exhausted: true}, Returning},
	} {
		assert.Equal(t, c.want, c.phase.next(c.facts), name)
	}
}
