// Package figure gives the plots of a quantity against time one look.
package figure

import (
	"bytes"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// New is an empty plot whose x axis is logarithmic, so every x must be positive.
func New(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.Padding = title, 10
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
	p.Legend.Padding, p.Legend.XOffs, p.Legend.YOffs = 8, -8, 8
	for _, f := range []*font.Font{
		&p.Title.TextStyle.Font, &p.Legend.TextStyle.Font,
		&p.X.Label.TextStyle.Font, &p.X.Tick.Label.Font, &p.Y.Label.TextStyle.Font, &p.Y.Tick.Label.Font,
	} {
		f.Variant = "Sans"
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{228}, color.Gray{228}
	p.Add(grid)
	return p
}

// PNG renders a plot.
func PNG(p *plot.Plot) ([]byte, error) {
	const margin = 12
	canvas := vgimg.NewWith(vgimg.UseWH(9*vg.Inch, 5.5*vg.Inch), vgimg.UseDPI(120))
	p.Draw(draw.Crop(draw.New(canvas), margin, -margin, margin, -margin))
	var out bytes.Buffer
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(&out)
	return out.Bytes(), err
}

// RoundTicks marks a linear axis at about five multiples of 1, 2 or 5 times a power of ten.
func RoundTicks(low, high float64) (ticks []plot.Tick) {
	const most = 7
	for _, step := range logTicks((high-low)/most, high-low) {
		if step.Value < (high-low)/most {
			continue
		}
		for i := math.Ceil(low / step.Value); i*step.Value <= high; i++ {
			ticks = append(ticks, plot.Tick{Value: i * step.Value, Label: strconv.FormatFloat(i*step.Value, 'g', 6, 64)})
		}
		break
	}
	return ticks
}

// logTicks marks 1, 2 and 5, since gonum's own label nothing on an axis of less than tenfold.
func logTicks(low, high float64) (ticks []plot.Tick) {
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for _, factor := range []float64{1, 2, 5} {
			v := factor * math.Pow10(power)
			ticks = append(ticks, plot.Tick{Value: v, Label: strconv.FormatFloat(v, 'f', max(0, -power), 64)})
		}
	}
	return ticks
}
