package tune

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Findings are the results of a study.
type Findings struct {
	Rows   []Row // one for each trial
	Winner int   // -1 if there is none
}

// Row is how a trial did.
type Row struct {
	Values  Trial
	Tuning  Score
	HeldOut *Score // nil unless it came to be confirmed
}

// Safe says whether none of the trial's missions had a fault.
func (r Row) Safe() bool { return r.Tuning.Faults == 0 && (r.HeldOut == nil || r.HeldOut.Faults == 0) }

// Score sums up a trial's missions on one set of seeds.
type Score struct {
	// Reward is relative to the first trial's on the same seeds, and each scenario counts alike.
	Reward float64
	// Error is the standard error of the gain over the first trial, paired by mission.
	Error            float64
	CPU, Used        float64 // means
	Missions, Faults int
}

func (s *Study) score(j *journal, trial int, first uint64, seeds int) Score {
	jobs := s.jobs([]int{trial}, first, seeds)
	given := func(one job) float64 { return j.done[job{0, one.Scenario, one.Seed}].Reward }
	n := float64(len(jobs))
	usual := make([]float64, s.Scenarios)
	for _, one := range jobs {
		usual[one.Scenario] += given(one) / float64(seeds)
	}
	score := Score{Reward: 1, Missions: len(jobs)}
	var gains []float64
	for _, one := range jobs {
		result := j.done[one]
		gain := result.Reward - given(one)
		if usual[one.Scenario] > 0 {
			gain /= usual[one.Scenario]
		}
		gains = append(gains, gain)
		score.CPU += result.CPU / n
		score.Used += result.Used / n
		if result.Fault != "" {
			score.Faults++
		}
	}
	score.Reward += stat.Mean(gains, nil)
	if len(gains) > 1 {
		score.Error = stat.StdErr(stat.StdDev(gains, nil), n)
	}
	return score
}

// beats says whether s has more reward than the first trial's t, beyond chance, or nearly as much for less CPU time.
func (s Score) beats(t Score, tolerance float64) bool {
	return s.Reward-2*s.Error > t.Reward || s.Reward >= t.Reward*(1-tolerance) && s.CPU < t.CPU
}

// best is the cheapest safe trial whose reward on the tuning seeds is within tolerance of the most, or -1.
func (f *Findings) best(tolerance float64) int {
	most, best := math.Inf(-1), -1
	for _, row := range f.Rows {
		if row.Safe() {
			most = max(most, row.Tuning.Reward)
		}
	}
	for i, row := range f.Rows {
		if row.Safe() && row.Tuning.Reward >= most-tolerance*math.Abs(most) && (best < 0 || row.Tuning.CPU < f.Rows[best].Tuning.CPU) {
			best = i
		}
	}
	return best
}
