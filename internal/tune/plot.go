package tune

import (
	"image/color"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/orienteer/orienteer/internal/figure"
)

// Plot draws each trial's reward on the tuning seeds against its CPU time, as a PNG file.
func (f *Findings) Plot() ([]byte, error) {
	p := figure.New("Reward against CPU time, on the tuning seeds", "CPU time for a mission (s)", "Reward (% of the file as given)")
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

	return figure.PNG(p)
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
