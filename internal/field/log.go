package field

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
)

// Log is samples as they are stored: a JSON list of [x, y, value], with null for a value that is not known.
type Log []Sample

// Rounded is a sample to the centimetre, and to seven digits, which keeps a log short.
func (s Sample) Rounded() Sample {
	s.Value, _ = strconv.ParseFloat(strconv.FormatFloat(s.Value, 'e', 6, 64), 64) // That cannot fail.
	return Sample{[2]float64{math.Round(100*s.At[0]) / 100, math.Round(100*s.At[1]) / 100}, s.Value}
}

// Distinct leaves out each sample that is the same as an earlier one, once both are rounded.
func Distinct(samples []Sample) []Sample {
	seen := make(map[[3]uint64]bool, len(samples))
	return slices.DeleteFunc(slices.Clone(samples), func(s Sample) bool {
		s = s.Rounded()
		key := [3]uint64{math.Float64bits(s.At[0] + 0), math.Float64bits(s.At[1] + 0), math.Float64bits(s.Value)}
		defer func() { seen[key] = true }()
		return seen[key]
	})
}

// MarshalJSON implements [json.Marshaler].
func (l Log) MarshalJSON() ([]byte, error) {
	out := append(make([]byte, 0, 32*len(l)+2), '[')
	for i, s := range l {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(strconv.AppendFloat(append(out, '['), s.At[0], 'g', -1, 64), ',')
		out = append(strconv.AppendFloat(out, s.At[1], 'g', -1, 64), ',')
		if s.IsBlank() {
			out = append(out, "null]"...)
		} else {
			out = append(strconv.AppendFloat(out, s.Value, 'g', -1, 64), ']')
		}
	}
	return append(out, ']'), nil
}

// UnmarshalJSON implements [json.Unmarshaler].
func (l *Log) UnmarshalJSON(data []byte) error {
	const largest = 1e15
	var rows [][3]*float64
	if err := json.Unmarshal(data, &rows); err != nil {
		return err
	}
	*l = make(Log, len(rows))
	for i, row := range rows {
		if row[2] == nil {
			row[2] = new(math.NaN())
		}
		if row[0] == nil || row[1] == nil || max(math.Abs(*row[0]), math.Abs(*row[1])) > largest || math.Abs(*row[2]) > largest {
			return errors.New("a sample is not a position and a value")
		}
		(*l)[i] = Sample{[2]float64{*row[0], *row[1]}, *row[2]}
	}
	return nil
}
