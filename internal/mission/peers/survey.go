package peers

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"math"

	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// nearDatums is the metres within which two datums count as one. Each may have come from a fix.
const nearDatums = 10

// frame is what a vehicle's metres mean.
type frame struct {
	datum                travel.Datum
	hasDatum, geographic bool // the latter of the sites
}

func frameOf(m *Message) frame {
	return frame{m.datum(), m.is(HasDatum), m.is(Geographic) && m.is(HasDatum)}
}

// apart is the metres between two datums, or zero if either is unknown.
func (f frame) apart(other frame) float64 {
	if !f.hasDatum || !other.hasDatum {
		return 0
	}
	at, err := f.datum.ToLocal(travel.LatLon(other.datum))
	if err != nil {
		return math.Inf(1)
	}
	return at.Distance(op.Point{})
}

// from brings a point of another frame into this one.
func (f frame) from(other frame, p op.Point) op.Point {
	if f.geographic && other.geographic && f.datum != other.datum {
		if at, err := f.datum.ToLocal(other.datum.ToGeo(p)); err == nil {
			p.X, p.Y = at.X, at.Y
		}
	}
	return p
}

// survey numbers the sites as every vehicle with the same list does.
type survey struct {
	frame
	layout      uint64
	entries     []*sites.Entry
	numbers     map[string]int
	ids, places uint32 // digests
}

func newSurvey(list sites.Shared, f frame) *survey {
	s := &survey{frame: f, layout: list.Layout(), entries: list.Sorted()}
	s.numbers = make(map[string]int, len(s.entries))
	ids, places := fnv.New32a(), fnv.New32a()
	var buffer []byte
	for i, e := range s.entries {
		s.numbers[e.ID] = i
		buffer = append(append(buffer[:0], e.ID...), 0)
		_, _ = ids.Write(buffer) // Neither can fail.
		_, _ = places.Write(s.cell(buffer[:0], e.Position))
	}
	s.ids, s.places = ids.Sum32(), places.Sum32()
	return s
}

// cell appends a position to about a metre. The edges of the cells keep off round numbers, at which rounding would part two vehicles.
func (s *survey) cell(dst []byte, p op.Point) []byte {
	const cellsPerDegree, edge = 1e5, 1 / math.Pi
	if s.geographic {
		at := s.datum.ToGeo(p)
		p.X, p.Y = cellsPerDegree*at.Lon, cellsPerDegree*at.Lat
	}
	for _, v := range [...]float64{p.X, p.Y} {
		dst = binary.LittleEndian.AppendUint64(dst, uint64(int64(math.Floor(v+edge))))
	}
	return dst
}

// difference says why a message's sites are not these, or is empty.
func (s *survey) difference(m *Message) string {
	switch theirs := frameOf(m); {
	case int(m.SiteCount) != len(s.entries):
		return fmt.Sprintf("its site list differs: it has %d sites, and this vehicle has %d", m.SiteCount, len(s.entries))
	case m.IDDigest != s.ids:
		return "its site list differs: the sites have other ids"
	case theirs.geographic != s.geographic:
		return "its site list differs: one is in metres, and the other in latitude and longitude"
	case m.PlaceDigest != s.places:
		return "its site list differs: the sites have other positions"
	case !s.geographic && s.apart(theirs) > nearDatums:
		return fmt.Sprintf("its datum differs by %.0f m, so the same metres are other places", s.apart(theirs))
	}
	return ""
}

// renumber carries a value for each site over from an earlier survey. New sites get zero.
func (s *survey) renumber(old *survey, values []uint8) []uint8 {
	if values == nil {
		return nil
	}
	moved := make([]uint8, len(s.entries))
	for i, e := range old.entries {
		if n, listed := s.numbers[e.ID]; listed {
			moved[n] = values[i]
		}
	}
	return moved
}
