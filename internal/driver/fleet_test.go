package driver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/place"
	positions "github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// boat is a rig with a radio. It sails straight for its goal at 1.5 m/s, unless it is moored.
type boat struct {
	*rig
	at     op.Point
	moored bool
	sailed float64
	said   []*peers.Message
	sent   int
}

func newBoat(t *testing.T, name string, given values, list ...op.Site) *boat {
	t.Helper()
	b, all := &boat{moored: true}, values{"fleet_name": "trial", "vehicle_name": name, "peer_timeout": 60, "replan_period": 60}
	for key, value := range given {
		all[key] = value
	}
	b.rig = newRig(t, all, func(o *driver.Options) { o.Outputs.Peer = func(m *peers.Message) { b.said = append(b.said, m) } })
	if list != nil {
		b.sites(list...)
	}
	return b
}

func (b *boat) step() {
	if goal, ok := b.Mission().Goal(); ok && !b.moored && goal != b.at {
		stride := min(0.75, b.at.Distance(goal))
		b.at, b.sailed = track.Between(b.at, goal, stride/b.at.Distance(goal)), b.sailed+stride
	}
	b.time += driver.ManualTime(time.Second / 2)
	b.pose(b.at)
	b.jobs.Deliver(b.time.Elapsed())
	b.Act()
}

func (b *boat) route() []string { return b.Mission().Plan().Route }

// exchange lets some seconds pass. Each boat hears those that a link, if there is one, allows.
func exchange(seconds int, link func(from, to *boat) bool, boats ...*boat) {
	for range 2 * seconds {
		for _, from := range boats {
			for from.step(); from.sent < len(from.said); from.sent++ {
				for _, to := range boats {
					if link == nil || link(from, to) {
						require.NoError(to.t, to.Peer(from.said[from.sent]))
					}
				}
			}
		}
	}
}

// circle is sites round the origin, all of which one boat could visit.
func circle(count int) (list []op.Site) {
	for i := range count {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(count))
		list = append(list, site(fmt.Sprint("s", i), 200*cos, 200*sin))
	}
	return list
}

// requireShared checks that each of so many sites is on one route, and that every boat has some.
func requireShared(t *testing.T, count int, boats ...*boat) {
	t.Helper()
	var all []string
	for _, b := range boats {
		require.NotEmpty(t, b.route())
		all = append(all, b.route()...)
	}
	slices.Sort(all)
	require.Len(t, all, count)
	require.Len(t, slices.Compact(all), count)
}

func pair(t *testing.T) (a, b *boat) {
	t.Helper()
	a, b = newBoat(t, "a", nil, circle(12)...), newBoat(t, "b", nil, circle(12)...)
	exchange(20, nil, a, b)
	requireShared(t, 12, a, b)
	return a, b
}

func TestABoatThatJoinsLateTakesAShareAndOneThatGoesHomeHandsItsSitesBack(t *testing.T) {
	a, b := pair(t)
	list := circle(12)
	slices.Reverse(list)
	c := newBoat(t, "c", nil, list...)
	exchange(20, nil, a, b, c)
	requireShared(t, 12, a, b, c)
	assert.Len(t, c.route(), 4)
	assert.False(t, slices.ContainsFunc(c.plans, func(p mission.Plan) bool { return p.State == mission.Finished }))

	a.do(mission.ReturnHome)
	exchange(10, nil, a, b, c)
	requireShared(t, 12, b, c)
}

func TestASilentBoatKeepsItsSitesUntilTheTimeout(t *testing.T) {
	a, b := pair(t)
	exchange(50, nil, a)
	requireShared(t, 12, a, b)
	assert.Equal(t, sites.Claimed, a.plan().Skipped[0].Reason)
	exchange(20, nil, a)
	requireShared(t, 12, a)
	assert.Len(t, a.told(notice.PeerLost), 1)
	exchange(30, nil, a, b)
	requireShared(t, 12, a, b)
}

func TestALongPauseHandsTheSitesBack(t *testing.T) {
	a, b := pair(t)
	b.do(mission.Pause)
	exchange(50, nil, a, b)
	requireShared(t, 12, a, b)
	exchange(20, nil, a, b)
	requireShared(t, 12, a)
}

func TestBoatsThatHearEachOtherOnlyThroughOthersSettle(t *testing.T) {
	var chain []*boat
	for _, name := range []string{"a", "b", "c", "d"} {
		chain = append(chain, newBoat(t, name, nil, circle(16)...))
	}
	next := func(from, to *boat) bool {
		gap := slices.Index(chain, from) - slices.Index(chain, to)
		return gap*gap == 1
	}
	exchange(150, next, chain...)
	requireShared(t, 16, chain...)
	round := chain[0].said[chain[0].sent-1].Round
	_, err := chain[3].Do(mission.Command{Action: mission.MarkVisited, Site: "s0"})
	require.NoError(t, err)
	exchange(400, next, chain...)
	assert.Equal(t, round, chain[0].said[chain[0].sent-1].Round, "nobody is given up and taken back")
	assert.Contains(t, chain[0].plan().Skipped, sites.Skip{ID: "s0", Reason: sites.VisitedByPeer})
}

func TestABoatThatCannotHearKeepsWhatItClaims(t *testing.T) {
	a, deaf := newBoat(t, "a", nil, circle(12)...), newBoat(t, "b", values{"budget": 800}, circle(12)...)
	for range 3 {
		exchange(100, func(_, to *boat) bool { return to == a }, a, deaf)
		requireShared(t, 12, a, deaf)
	}
}

func TestMessagesThatComeTwiceLateOrNeverDoNoHarm(t *testing.T) {
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 0))
		boats := []*boat{newBoat(t, "a", nil, circle(12)...), newBoat(t, "b", nil, circle(12)...), newBoat(t, "c", nil, circle(12)...)}
		for range 700 {
			exchange(1, func(_, _ *boat) bool { return random.IntN(2) == 0 }, boats...)
			from, to := boats[random.IntN(3)], boats[random.IntN(3)]
			if from.moored = false; len(from.said) > 0 {
				require.NoError(t, to.Peer(from.said[random.IntN(len(from.said))]))
			}
		}
		var visited []string
		for _, b := range boats {
			assert.Equal(t, mission.Finished, b.Mission().State(), "seed %d", seed)
			assert.Empty(t, b.told(notice.PeerDiffers))
			visited = append(visited, b.plan().Visited...)
		}
		assert.Len(t, visited, 12, "seed %d", seed)
	}
}

// spoil gives one field of a message any value of its type.
func spoil(m peers.Message, random *rand.Rand) *peers.Message {
	floats := []float64{math.NaN(), math.Inf(1), math.Inf(-1), -1, 0, 1e-30, 1e9, 3e38, 100 * random.NormFloat64()}
	var fill func(reflect.Value)
	fill = func(v reflect.Value) {
		switch {
		case v.CanFloat():
			v.SetFloat(floats[random.IntN(len(floats))])
		case v.CanUint():
			v.SetUint(random.Uint64() >> (64 - v.Type().Bits()) >> random.IntN(v.Type().Bits()))
		case v.Kind() == reflect.String:
			v.SetString([]string{"", "a", "\xff", fmt.Sprint("peer", random.IntN(400))}[random.IntN(4)])
		default:
			count := max(0, v.Len()+random.IntN(3)-1)
			v.Set(reflect.MakeSlice(v.Type(), count, count))
			for i := range count {
				fill(v.Index(i))
			}
		}
	}
	fields := reflect.ValueOf(&m).Elem()
	fill(fields.Field(random.IntN(fields.NumField())))
	return &m
}

func TestNoMessageCostsABoatItsWayHome(t *testing.T) {
	refused := 0
	for seed := range uint64(20) {
		given := values{"budget": "10min", "reserve": 0.03, "rendezvous": []string{"{at: [0, 150], every: 200, for: 10}"}}
		random, a, other := rand.New(rand.NewPCG(seed, 0)), newBoat(t, "a", given, circle(30)...), newBoat(t, "b", given, circle(30)...)
		exchange(5, nil, a, other)
		for a.moored = false; a.Mission().State() != mission.Finished; a.step() {
			require.Less(t, a.time.Elapsed(), 10*time.Minute, "seed %d, at %v: %q", seed, a.at, a.log[max(0, len(a.log)-12):])
			other.step()
			m := *other.said[len(other.said)-1]
			if m.Boot, m.Round = random.Uint32(), m.Round+random.Uint32N(3); a.Peer(spoil(m, random)) != nil {
				refused++
			}
		}
		assert.Less(t, a.at.Distance(op.Point{}), 4.0, "seed %d", seed)
	}
	assert.Greater(t, refused, 100)
}

func TestListsAndDatumsThatDifferAreToldOf(t *testing.T) {
	moved, renamed := circle(12), circle(12)
	moved[3].Position.X, renamed[3].ID = 7, "other"
	for want, b := range map[string]*boat{
		"it has 13 sites":        newBoat(t, "b", nil, circle(13)...),
		"other ids":              newBoat(t, "b", nil, renamed...),
		"other positions":        newBoat(t, "b", nil, moved...),
		"datum differs by 111 m": newBoat(t, "b", values{"datum": "38.001,-76"}, circle(12)...),
		"own vehicle_name":       newBoat(t, "a", nil, circle(12)...),
	} {
		a := newBoat(t, "a", values{"datum": "38,-76"}, circle(12)...)
		b.Mission().Peers().SetBoot(1)
		exchange(30, nil, a, b)
		require.Len(t, a.told(notice.PeerDiffers), 1, want)
		assert.Contains(t, a.told(notice.PeerDiffers)[0].Text, want)
		require.ErrorContains(t, a.Health().Fleet.Fault, want)
		assert.Len(t, a.route(), 12, want)
	}
}

func TestGeographicSitesAreSharedAcrossDatums(t *testing.T) {
	list := place.Batch{Source: "sites", Whole: true, Geographic: true, OnGlobe: positions.InDegrees(circle(12), travel.Datum{Lat: 38, Lon: -76})}
	a, b := newBoat(t, "a", values{"datum": "38,-76.005"}), newBoat(t, "b", values{"datum": "38,-75.995"})
	require.NoError(t, a.Sites(list))
	require.NoError(t, b.Sites(list))
	exchange(20, nil, a, b)
	requireShared(t, 12, a, b)
	assert.Contains(t, a.route(), "s6", "it starts in the west")
	assert.Contains(t, b.route(), "s0")
	assert.Contains(t, a.told(notice.PeerDiffers)[0].Text, "shared all the same")
}

func TestNewSitesMayReachTheBoatsAtDifferentTimes(t *testing.T) {
	a, b := pair(t)
	more := place.Batch{Source: "updates", Sites: []op.Site{site("new", 0, 50)}}
	require.NoError(t, a.Sites(more))
	exchange(20, nil, a, b)
	requireShared(t, 13, a, b)
	require.NoError(t, b.Sites(more))
	exchange(20, nil, a, b)
	requireShared(t, 13, a, b)
	assert.NoError(t, a.Health().Fleet.Fault)
}

func TestASiteGoesToTheBoatWithItsSensorAndIsNotMissedByTheOther(t *testing.T) {
	path := writeFile(t, "sites.csv", "id,x,y,sensor,required\nA,100,0,ctd,yes\nB,105,0,sonar,yes\n")
	a, b := newBoat(t, "a", values{"sites_file": path, "sensors": "sonar"}), newBoat(t, "b", values{"sites_file": path, "sensors": "ctd"})
	exchange(5, nil, a)
	assert.Equal(t, []string{"A"}, a.plan().MissedRequired)
	a.moored, b.moored = false, false
	exchange(20, nil, a, b)
	assert.Empty(t, a.plan().MissedRequired)
	exchange(200, nil, a, b)
	assert.Equal(t, [][]string{{"B"}, {"A"}}, [][]string{a.plan().Visited, b.plan().Visited}, "though a sails over A")
	a.do(mission.Reset)
	exchange(3, nil, a)
	assert.Equal(t, []string{"B"}, a.route())
}

func TestARendezvousIsGivenUpBeforeTheWayHomeAndTheOtherIsTold(t *testing.T) {
	given := values{"rendezvous": []string{"{at: [0, 400], close: 20min, for: 1min}"}}
	a, b := newBoat(t, "a", given, circle(12)...), newBoat(t, "b", given, circle(12)...)
	exchange(20, nil, a, b)
	assert.Contains(t, a.route(), "rendezvous/meeting")
	assert.Contains(t, b.route(), "rendezvous/meeting")
	a.set(values{"budget": 700})
	exchange(10, nil, a, b)
	assert.Contains(t, a.told(notice.Rendezvous)[0].Text, "with the way home")
	assert.Contains(t, b.told(notice.Rendezvous)[0].Text, "the others have given it up")
	assert.NotContains(t, b.route(), "rendezvous/meeting")
	assert.True(t, a.plan().Feasible)
}

func TestARendezvousStopsRepeatingOnceTheOtherBoatHasGoneHome(t *testing.T) {
	given := values{"rendezvous": []string{"{at: [0, 20], every: 100}"}}
	a, b := newBoat(t, "a", given, circle(12)...), newBoat(t, "b", given, circle(12)...)
	exchange(20, nil, a, b)
	assert.Contains(t, a.route(), "rendezvous/meeting 1")
	b.do(mission.ReturnHome)
	exchange(10, nil, a, b)
	a.moored = false
	exchange(1200, nil, a)
	assert.Len(t, a.plan().Visited, 12, "the sites alone")
	assert.Equal(t, mission.Finished, a.Mission().State())
}

func TestBoatsThatAreResetTogetherStartAfresh(t *testing.T) {
	a, b := pair(t)
	a.moored, b.moored = false, false
	exchange(1000, nil, a, b)
	require.Empty(t, slices.Concat(a.route(), b.route()))
	a.do(mission.Reset)
	exchange(1, nil, b)
	b.do(mission.Reset)
	exchange(30, nil, a, b)
	requireShared(t, 12, a, b)
}

func TestAMessageForAThousandSitesIsUnderAKilobyte(t *testing.T) {
	var boats []*boat
	for k := range 16 {
		boats = append(boats, newBoat(t, fmt.Sprintf("%024d", k), values{"iterations": 10, "budget": 500}, circle(1000)...))
	}
	exchange(3, nil, boats...)
	members := 0
	for _, b := range boats {
		for _, m := range b.said {
			members = max(members, len(m.Members))
			require.Less(t, m.Size(), 1000)
		}
	}
	assert.Equal(t, 15, members)
}

func TestSettingsByWhichNoFleetCanWorkAreRefused(t *testing.T) {
	for want, given := range map[string]values{
		"needs orienteer_node": {"fleet_name": "trial", "vehicle_name": "a"},
		"one place":            {"rendezvous": []string{"{every: 10min}"}},
		"needs a time":         {"rendezvous": []string{"{at: [0, 0]}"}},
		"vehicle_name":         {"rendezvous": []string{"{at: start, every: 10min, vehicles: [a, b]}"}},
	} {
		s := settings.Default()
		require.NoError(t, s.Apply(given))
		_, err := driver.New(t.Context(), driver.Options{Settings: s, Time: new(driver.ManualTime), Jobs: &job.Inline{}})
		assert.ErrorContains(t, err, want)
	}
}
