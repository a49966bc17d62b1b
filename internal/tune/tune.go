// Package tune searches for the settings that collect the most reward without ever stranding the vehicle.
package tune

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Result is how one mission went.
type Result struct {
	Reward float64 `json:"reward"`
	CPU    float64 `json:"cpu"`  // seconds
	Used   float64 `json:"used"` // share of the budget
	Fault  string  `json:"fault,omitempty"`
}

// Study is a search.
type Study struct {
	// Trials are as [Design] gives them: the first is the settings as they are.
	Trials    []Trial
	Scenarios int
	// Sail runs one mission. It is called from Parallel goroutines at once.
	Sail     func(ctx context.Context, trial Trial, scenario int, seed uint64) (Result, error)
	Parallel int
	// Fingerprint changes with whatever else a mission depends on.
	Fingerprint string

	// Each trial sails each scenario with Seeds seeds from FirstSeed. A winner sails HeldOut others.
	FirstSeed      uint64
	Seeds, HeldOut int
	// Tolerance is the share of the best reward that may be given up for less CPU time.
	Tolerance float64

	// Folder keeps every finished mission.
	Folder string
	// OnStage is told when a batch of missions begins, and gives what to call as each ends.
	OnStage func(name string, total, done int) (onMission func())
}

// heldOutSeeds sets the held-out seeds far from those for tuning, so that a study may be resumed with more of either.
const heldOutSeeds = 1_000_000

// RunShard sails every count-th mission of the search, from the index-th, counting from zero.
func (s *Study) RunShard(ctx context.Context, index, count int) (err error) {
	j, err := s.open(fmt.Sprintf("shard-%d-of-%d", index+1, count))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, j.file.Close()) }()
	var share []job
	for i, one := range s.searchJobs() {
		if i%count == index {
			share = append(share, one)
		}
	}
	return s.sailAll(ctx, j, fmt.Sprintf("shard %d of %d", index+1, count), share)
}

// Run sails whatever the folder lacks, then picks a winner and confirms it.
// With mergeOnly, a gap in the search is an error instead.
func (s *Study) Run(ctx context.Context, mergeOnly bool) (_ *Findings, err error) {
	j, err := s.open("main")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, j.file.Close()) }()
	jobs := s.searchJobs()
	if missing := j.missing(jobs); mergeOnly && len(missing) > 0 {
		return nil, fmt.Errorf("%s lacks %d of the %d missions; finish the shards, or leave out --merge to run them here", s.Folder, len(missing), len(jobs))
	}
	if err := s.sailAll(ctx, j, "searching", jobs); err != nil {
		return nil, err
	}
	findings := &Findings{Winner: -1}
	for i, trial := range s.Trials {
		findings.Rows = append(findings.Rows, Row{Values: trial, Tuning: s.score(j, i, s.FirstSeed, s.Seeds)})
	}
	if err := s.confirm(ctx, j, findings); err != nil {
		return nil, err
	}
	return findings, nil
}

// confirm tries the best trial on the held-out seeds, and the next best for as long as they have faults there.
// The settings as they are win if they are safe and the best trial proves no better.
func (s *Study) confirm(ctx context.Context, j *journal, f *Findings) error {
	first := s.FirstSeed + heldOutSeeds
	for f.Winner = f.best(s.Tolerance); f.Winner >= 0; f.Winner = f.best(s.Tolerance) {
		trials := slices.Compact([]int{0, f.Winner})
		if err := s.sailAll(ctx, j, fmt.Sprintf("confirming trial %d", f.Winner), s.jobs(trials, first, s.HeldOut)); err != nil {
			return err
		}
		for _, trial := range trials {
			f.Rows[trial].HeldOut = new(s.score(j, trial, first, s.HeldOut))
		}
		if given, winner := f.Rows[0], f.Rows[f.Winner]; winner.Safe() {
			if given.Safe() && !winner.HeldOut.beats(*given.HeldOut, s.Tolerance) {
				f.Winner = 0
			}
			return nil
		}
	}
	return nil
}

func (s *Study) open(name string) (*journal, error) {
	sum := sha256.Sum256(fmt.Append(nil, s.Fingerprint, s.Trials))
	return openJournal(s.Folder, name, fmt.Sprintf("%x", sum[:8]))
}

func (s *Study) searchJobs() []job {
	all := make([]int, len(s.Trials))
	for i := range all {
		all[i] = i
	}
	return s.jobs(all, s.FirstSeed, s.Seeds)
}

func (s *Study) jobs(trials []int, first uint64, seeds int) (jobs []job) {
	for _, trial := range trials {
		for scenario := range s.Scenarios {
			for seed := first; seed < first+uint64(seeds); seed++ { //nolint:gosec // A count.
				jobs = append(jobs, job{trial, scenario, seed})
			}
		}
	}
	return jobs
}

func (j *journal) missing(jobs []job) []job {
	return slices.DeleteFunc(slices.Clone(jobs), func(one job) bool {
		_, done := j.done[one]
		return done
	})
}

func (s *Study) sailAll(ctx context.Context, j *journal, stage string, jobs []job) error {
	missing, onMission := j.missing(jobs), func() {}
	if s.OnStage != nil {
		onMission = s.OnStage(stage, len(jobs), len(jobs)-len(missing))
	}
	var adding sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, s.Parallel))
	for _, one := range missing {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			result, err := s.Sail(ctx, s.Trials[one.Trial], one.Scenario, one.Seed)
			// An interrupted mission's solves were cut short, so it must not be kept.
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return fmt.Errorf("trial %d: %w", one.Trial, err)
			}
			adding.Lock()
			defer adding.Unlock()
			onMission()
			return j.add(one, result)
		})
	}
	return group.Wait()
}
