package driver

import (
	"errors"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
)

// Time is the clocks that a driver reads.
type Time interface {
	// HasTime is false until the mission's clock can be read.
	HasTime() bool
	// Now is the mission's clock, since its epoch. It may be held, or set.
	Now() time.Duration
	// Elapsed runs with Now, but does not jump when that is set.
	Elapsed() time.Duration
	// Wall is the monotonic clock, by which output is paced and inputs are waited for.
	Wall() time.Time
}

// ManualTime is a [Time] whose clocks all run together, and only when it is changed. It is the time since the start.
type ManualTime time.Duration

// manualEpoch keeps the clocks from reading zero, which means no time at all.
const manualEpoch = time.Hour

// HasTime implements [Time].
func (*ManualTime) HasTime() bool { return true }

// Now implements [Time].
func (t *ManualTime) Now() time.Duration { return manualEpoch + t.Elapsed() }

// Elapsed implements [Time].
func (t *ManualTime) Elapsed() time.Duration { return time.Duration(*t) }

// Wall implements [Time].
func (t *ManualTime) Wall() time.Time { return time.Unix(0, int64(t.Now())) }

// timekeeper brings a mission up to the time.
type timekeeper struct {
	time    Time
	mission *mission.Mission
	journal *journal.Journal
	clock   Clock

	// The time at the last tick, if there has been one.
	ticked       bool
	now, elapsed time.Duration
}

// tick says whether the clock has been set since the last one.
func (k *timekeeper) tick() (set bool) {
	if !k.time.HasTime() {
		return false
	}
	now, elapsed := k.time.Now(), k.time.Elapsed()
	if k.ticked && now == k.now && elapsed == k.elapsed {
		return false
	}
	passed := elapsed - k.elapsed
	jump := now - k.now - passed
	if set = k.ticked && jump.Abs() > time.Second; set {
		k.journal.Complain(notice.ClockJump, "clock", fmt.Errorf("it jumped by %.0f s, which is not counted", jump.Seconds()))
		k.mission.Tick(k.clock.Set(now - passed))
	}
	k.ticked, k.now, k.elapsed = true, now, elapsed
	step, err := k.clock.Read(now)
	k.journal.Complain(notice.ClockJump, string(notice.ClockJump), err)
	k.mission.Tick(step)
	k.mission.Times().SetDate(dateOf(k.time))
	return set
}

// dateOf is the zero time for a clock that counts from the start of a simulation, or from a computer's boot.
func dateOf(t Time) time.Time {
	const firstYear = 2020
	if date := time.Unix(0, int64(t.Now())); t.HasTime() && date.Year() >= firstYear {
		return date
	}
	return time.Time{}
}

// begin gives a mission its clock, and refuses times that it will never be able to place.
func (k *timekeeper) begin(s settings.Settings, forecast when.Time) error {
	if s.Depart.Until.IsSet() {
		return errors.New("depart: a range is for orienteer plan; give the time that it finds")
	}
	date := dateOf(k.time)
	if !date.IsZero() && s.Depart.From.IsSet() {
		k.journal.Logf(journal.Warn, "depart is not used, since the clock tells the date: the mission starts when it is ready, or on its start command")
	}
	k.mission.Times().SetDate(date)
	k.mission.Times().SetForecast(forecast)
	return k.mission.Check(MissionConfig(s))
}
