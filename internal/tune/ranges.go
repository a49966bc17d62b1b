package tune

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/settings"
)

// Tunable are the settings that change how a mission is planned, and not what counts as success.
var Tunable = []string{
	"tcluster", "max_cluster_size", "deadline", "replan_period", "switch_margin", "reserve", "horizon",
	"cost_margin", "stray_distance", "iterations", "solver", "refine",
}

// Range is the values that one setting may take: a list, or else an interval.
type Range struct {
	Name      string
	choices   []any
	low, high float64
	whole     bool
}

// ParseRanges reads each text as "name=low..high" or "name=a,b,c". Values are written as for the
// setting's flag, and must suit each of the bases.
func ParseRanges(texts []string, bases ...settings.Settings) (ranges []Range, err error) {
	named := map[string]bool{}
	for _, text := range texts {
		r, err := parseRange(text, bases)
		if err != nil {
			return nil, err
		}
		if named[r.Name] {
			return nil, fmt.Errorf("%s has two ranges", r.Name)
		}
		ranges, named[r.Name] = append(ranges, r), true
	}
	if named["iterations"] && (named["deadline"] || named["tcluster"]) {
		return nil, errors.New("iterations replaces deadline and tcluster, so tune either it or them")
	}
	return ranges, nil
}

func parseRange(text string, bases []settings.Settings) (Range, error) {
	name, spec, ok := strings.Cut(text, "=")
	if !ok {
		return Range{}, fmt.Errorf("%q is not name=low..high or name=a,b,c", text)
	}
	name = strings.ReplaceAll(strings.TrimSpace(name), "-", "_")
	row, err := settings.Lookup(name)
	if err != nil || !slices.Contains(Tunable, name) {
		nearest, _ := settings.Nearest(name, Tunable)
		return Range{}, fmt.Errorf("%q cannot be tuned; the nearest that can is %q", name, nearest)
	}
	low, high, isInterval := strings.Cut(spec, "..")
	words := strings.Split(spec, ",")
	if isInterval {
		words = []string{low, high}
	}
	r := Range{Name: name, choices: make([]any, len(words)), whole: row.Type == settings.Integer}
	for i, word := range words {
		for _, s := range bases {
			if err := s.Set(name, strings.TrimSpace(word)); err != nil {
				return Range{}, err
			}
			r.choices[i] = row.Value(s)
		}
	}
	if isInterval {
		return r.interval()
	}
	return r, nil
}

// interval turns a list of two numbers into the interval between them.
func (r Range) interval() (_ Range, err error) {
	for i, bound := range []*float64{&r.low, &r.high} {
		if *bound, err = strconv.ParseFloat(fmt.Sprint(r.choices[i]), 64); err != nil {
			return Range{}, fmt.Errorf("%s is not a number, so list its values with commas", r.Name)
		}
	}
	if r.low > r.high {
		return Range{}, fmt.Errorf("%s: in low..high, %g is more than %g", r.Name, r.low, r.high)
	}
	r.choices = nil
	return r, nil
}

// at is the value a share u of the way along. An interval of tenfold or more is logarithmic.
func (r Range) at(u float64) any {
	if r.choices != nil {
		return r.choices[min(int(u*float64(len(r.choices))), len(r.choices)-1)]
	}
	v := r.low + u*(r.high-r.low)
	if r.low > 0 && r.high >= 10*r.low {
		v = r.low * math.Pow(r.high/r.low, u)
	}
	// Three digits are easy to read, and the same on every machine of a cluster.
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64)
	v = max(r.low, min(r.high, v))
	if r.whole {
		return int64(math.Round(v))
	}
	return v
}

// Trial is the values that it sets, by name.
type Trial map[string]any

// Design lists up to n different trials, after a first that changes nothing.
//
// They form a Latin hypercube (McKay, Beckman and Conover, 1979), which covers each range evenly.
// No trial depends on another's result, so shards need not talk to one another.
func Design(ranges []Range, n int, seed uint64) []Trial {
	random := rand.New(rand.NewPCG(seed, 0))
	strata := make([][]int, len(ranges))
	for j := range strata {
		strata[j] = random.Perm(n)
	}
	trials, seen := []Trial{{}}, map[string]bool{}
	for i := range n {
		trial := Trial{}
		for j, r := range ranges {
			trial[r.Name] = r.at((float64(strata[j][i]) + random.Float64()) / float64(n))
		}
		if key := fmt.Sprint(trial); !seen[key] {
			trials, seen[key] = append(trials, trial), true
		}
	}
	return trials
}
