package routes

import (
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/internal/formats/table"
)

func encodeCSV(it *Itinerary) ([]byte, error) {
	geographic := it.Datum != nil
	axes := []string{"x", "y", "z"}
	if geographic {
		axes = []string{"latitude", "longitude", "z"}
	}
	coordinates := it.Coordinates(geographic)
	rows := [][]string{slices.Concat([]string{"step", "kind", "id"}, axes[:len(coordinates[0])], []string{
		"reward", "hold_s", "leg_distance_m", "leg_time_s", "leg_cost", "total_distance_m", "total_time_s", "total_cost", "total_reward"})}
	if it.Timed {
		rows[0] = append(rows[0], "wait_s", "service_start_s")
	}
	if it.Clock.IsSet() {
		rows[0] = append(rows[0], "arrives_at", "service_starts_at", "leaves_at")
	}
	reward := 0.0
	for i, s := range it.Stops {
		row := []string{strconv.Itoa(i), string(s.Kind), s.ID}
		if geographic {
			slices.Reverse(coordinates[i][:2])
		}
		for _, v := range append(coordinates[i], s.Reward, s.Hold) {
			row = append(row, plain(v))
		}
		for _, v := range []float64{s.Leg.Distance, s.Leg.Time, s.Leg.Cost, s.Total.Distance, s.Total.Time, s.Total.Cost} {
			row = append(row, strconv.FormatFloat(v, 'f', 3, 64))
		}
		reward += s.Reward
		row = append(row, plain(round(reward, 9)))
		if it.Timed {
			row = append(row, strconv.FormatFloat(s.Wait, 'f', 3, 64), strconv.FormatFloat(s.Total.Time-s.Hold, 'f', 3, 64))
		}
		if c := it.Clock; c.IsSet() {
			row = append(row, c.Time(s.Arrival()).String(), c.Time(s.Total.Time-s.Hold).String(), c.Time(s.Total.Time).String())
		}
		rows = append(rows, row)
	}
	return table.Encode(rows, slices.Index(rows[0], "id")), nil
}
