package mapping

import (
	"cmp"
	"slices"
)

const (
	polishHot, polishCold = 0.1, 0.006
	// choices are weighed on top of the same samples.
	choices = 16
	// mostWeighed is the most samples that are weighed at once.
	mostWeighed = 48
	// filling is the last share of the effort, in which cost is free, so that the budget is used up.
	filling = 0.93
)

// polisher anneals a chain's routes on the process. The chain's proxy is not kept up.
type polisher struct {
	*chain
	process *process
	legs    [][][]mass // by track, and by the rank that each leaves: its samples

	options []option
	among   []mass
	context [][]mass
}

type option struct {
	move
	samples []mass
	profit  float64
}

func newPolisher(c *chain) *polisher {
	p := &polisher{chain: c, process: newProcess(c.scene), options: make([]option, choices)}
	for k := range c.tracks {
		p.legs = append(p.legs, c.tracks[k].legs(c.tracks[k].path))
	}
	return p
}

func (t *track) legs(path []int) [][]mass {
	legs := make([][]mass, len(path)-1)
	for i := range legs {
		legs[i] = t.sample(nil, path[i:i+2]...)
	}
	return legs
}

func (p *polisher) polish(e effort) {
	for done, progress := 0, e.progress(0); progress < 1; progress = e.progress(done) {
		for k := 0; k < len(p.tracks) && progress > filling; k++ {
			p.tracks[k].multiplier *= 0.9
		}
		p.round(cooled(polishHot, polishCold, progress))
		done += polishRound
	}
}

// round weighs some changes to a few legs, and makes the best that fits.
func (p *polisher) round(temperature float64) {
	k, from := p.pick()
	t := &p.tracks[k]
	to := min(from+2+p.random.IntN(2), len(t.path)-1)
	old := slices.Concat(p.legs[k][from:to]...)
	options := p.propose(t, from, to, old)
	if len(options) == 0 {
		return
	}
	p.context = append(append(p.context[:0], p.legs[k][:from]...), p.legs[k][to:]...)
	for other, legs := range p.legs {
		if other != k {
			p.context = append(p.context, legs...)
		}
	}
	p.process.focus(p.among, p.context)
	present := p.process.weigh(old)
	for i := range options {
		o := &options[i]
		o.profit = p.process.weigh(o.samples) - present - t.toll(&o.move) + p.heat(t, temperature)
	}
	slices.SortFunc(options, func(a, b option) int { return cmp.Compare(b.profit, a.profit) })
	for i := 0; i < len(options) && options[i].profit > 0; i++ {
		if m := &options[i].move; p.apply(t, m) {
			p.legs[k] = slices.Replace(p.legs[k], from, to, t.legs(m.path)...)
			return
		}
	}
}

// propose gives different moves between two ranks, and gathers their samples with the present ones.
func (p *polisher) propose(t *track, from, to int, old []mass) []option {
	count := 0
	p.among = append(p.among[:0], old...)
	for try := 0; try < 3*choices && count < choices && len(old) <= mostWeighed; try++ {
		o := &p.options[count]
		o.from, o.to = from, to
		repeats := func(other option) bool { return slices.Equal(other.path, o.path) }
		if !p.vary(t, &o.move, max(0.8*t.pitch, cooled(0.6, 0.2, p.random.Float64()))) || slices.ContainsFunc(p.options[:count], repeats) || !t.price(&o.move) {
			continue
		}
		if o.samples = t.sample(o.samples[:0], o.path...); len(o.samples) <= mostWeighed {
			p.among, count = append(p.among, o.samples...), count+1
		}
	}
	return p.options[:count]
}

// gains gives each leg of each track what it adds to all those before it. It is nil if the effort runs out.
func (p *polisher) gains(e effort) (gains [][]float64) {
	const together = 12
	type owned struct {
		mass
		gain *float64
	}
	var all []owned
	for k, legs := range p.legs {
		gains = append(gains, make([]float64, len(legs)))
		for rank, leg := range legs {
			for _, s := range leg {
				all = append(all, owned{s, &gains[k][rank]})
			}
		}
	}
	var before []mass
	for some := range slices.Chunk(all, together) {
		if e.progress(0) >= 1 {
			return nil
		}
		known := len(before)
		for _, s := range some {
			before = append(before, s.mass)
		}
		p.process.focus(before[known:], [][]mass{before[:known]})
		for _, s := range some {
			*s.gain += p.process.take(s.mass)
		}
	}
	return gains
}

// roughGains is [polisher.gains] by the proxy.
func (p *polisher) roughGains() (gains [][]float64) {
	fresh := newProxy(p.scene)
	for k, legs := range p.legs {
		gains = append(gains, nil)
		for _, leg := range legs {
			gains[k] = append(gains[k], fresh.try(nil, leg))
			fresh.keep()
		}
	}
	return gains
}
