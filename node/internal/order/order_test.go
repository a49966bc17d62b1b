package order

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/planner/op"
)

var (
	volatile, latched = Route{Reliable: true}, Route{Reliable: true, Latched: true}
	boat, shore       = Publisher{1}, Publisher{2}
	start             = time.Unix(1000, 0)
)

func TestStoredMessagesPassAfterANewerOneOnlyIfAllAreWanted(t *testing.T) {
	for all, want := range map[bool][]time.Duration{true: {3, 1, 2, 4}, false: {3, 4}} {
		f := Filter{All: all}
		var passed []time.Duration
		for _, m := range []struct {
			sent time.Duration
			via  Route
		}{{3, volatile}, {1, latched}, {2, latched}, {3, latched}, {4, latched}, {4, volatile}} {
			if _, ok := f.Pass(boat, m.sent, m.via, start); ok {
				passed = append(passed, m.sent)
			}
		}
		assert.Equal(t, want, passed)
	}
}

func TestOnlyAPublishersFirstMessagesCountAsStored(t *testing.T) {
	var f Filter
	first, _ := f.Pass(boat, 1, latched, start)
	later, _ := f.Pass(boat, 2, latched, start.Add(window))
	assert.True(t, first.Stored)
	assert.False(t, later.Stored)
}

// list is the rewards of the sites that batches leave.
type list map[string]float64

func (l list) give(b place.Batch) error {
	if b.Whole {
		clear(l)
	}
	for _, s := range b.Sites {
		l[s.ID] = s.Reward
	}
	return nil
}

func batch(whole bool, id string, reward int) place.Batch {
	return place.Batch{Whole: whole, Sites: []op.Site{{ID: id, Reward: float64(reward)}}}
}

func TestAnyOrderOfArrivalGivesTheSitesAsTheyWereSent(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		sent, want := make([]place.Batch, 12), list{}
		for i := range sent {
			sent[i] = batch(random.IntN(5) == 0, fmt.Sprint(random.IntN(4)), i)
			require.NoError(t, want.give(sent[i]))
		}
		var s Sites
		got := list{}
		for _, i := range random.Perm(len(sent)) {
			if err := s.Put(sent[i], Receipt{From: boat, Sent: time.Duration(i + 1), Heard: start}, got.give); err != nil {
				require.ErrorIs(t, err, ErrSuperseded)
			}
		}
		require.Equal(t, want, got, "seed %d", seed)
	}
}

func TestAnotherComputersSlowClockLosesNoUpdate(t *testing.T) {
	var s Sites
	got := list{}
	require.NoError(t, s.Put(batch(true, "A", 1), Receipt{From: boat, Sent: time.Hour, Heard: start}, got.give))
	require.NoError(t, s.Put(batch(false, "B", 2), Receipt{From: shore, Sent: 1, Heard: start}, got.give))
	require.NoError(t, s.Put(batch(false, "C", 3), Receipt{From: shore, Sent: 2, Heard: start.Add(window), Stored: true}, got.give))
	assert.Equal(t, list{"A": 1, "B": 2, "C": 3}, got)
}

func TestRefusedListReplacesNothing(t *testing.T) {
	var s Sites
	got := list{}
	require.Error(t, s.Put(batch(true, "A", 1), Receipt{From: boat, Sent: 2, Heard: start}, func(place.Batch) error { return assert.AnError }))
	require.NoError(t, s.Put(batch(false, "B", 2), Receipt{From: boat, Sent: 1, Heard: start}, got.give))
	assert.Equal(t, list{"B": 2}, got)
}
