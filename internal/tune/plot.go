package tune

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

// Plot draws each trial's reward on the tuning seeds against its CPU time, as a PNG file.
func (f *Findings) Plot() ([]byte, error) {
	p := newPlot()
	for _, kind := range []struct {
		name  string
		style draw.GlyphStyle
		has   func(trial int) bool
	}{
		{"safe", draw.GlyphStyle{Shape: draw.CircleGlyph{}, Radius: 3.5, Color: color.RGBA{22, 104, 217, 255}}, func(i int) bool { return f.Rows[i].Safe() }},
		{"stranded or touched land", draw.GlyphStyle{Shape: draw.CrossGlyph{}, Radius: 4.5, Color: color.RGBA{194, 51, 31, 255}}, func(i int) bool { return !f.Rows[i].Safe() }},
		{"as given", draw.GlyphStyle{Shape: draw.SquareGlyph{}, Radius: 8, Color: color.Black}, func(i int) bool { return i == 0 }},
		{"winner", draw.GlyphStyle{Shape: draw.RingGlyph{}, Radius: 8, Color: color.RGBA{12, 122, 94, 255}}, func(i int) bool { return i == f.Winner }},
	} {
		scatter, err := plotter.NewScatter(f.points(kind.has))
		if err != nil {
			return nil, err
		}
		if scatter.GlyphStyle = kind.style; scatter.Len() > 0 {
			p.Add(scatter)
			p.Legend.Add(kind.name, scatter)
		}
	}
	// The room below the points is for the legend.
	height := max(p.Y.Max-p.Y.Min, 1)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = p.X.Min/1.6, p.X.Max*1.6, p.Y.Min-0.35*height, p.Y.Max+0.08*height

	const margin = 12
	canvas := vgimg.NewWith(vgimg.UseWH(9*vg.Inch, 5.5*vg.Inch), vgimg.UseDPI(120))
	p.Draw(draw.Crop(draw.New(canvas), margin, -margin, margin, -margin))
	var out bytes.Buffer
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(&out)
	return out.Bytes(), err
}

func (f *Findings) points(has func(trial int) bool) (points plotter.XYs) {
	const least = 1e-6 // a logarithmic axis has no zero
	for i, row := range f.Rows {
		if has(i) {
			points = append(points, plotter.XY{X: max(row.Tuning.CPU, least), Y: 100 * row.Tuning.Reward})
		}
	}
	return points
}

func newPlot() *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.Padding = "Reward against CPU time, on the tuning seeds", 10
	p.X.Label.Text, p.Y.Label.Text = "CPU time for a mission (s)", "Reward (% of the file as given)"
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
