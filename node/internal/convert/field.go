package convert

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// Field has a point for each cell of a map's raster. They lie just under the surface, so that RViz draws the path over them.
func Field(header msg.Header, m *mapping.Map) msg.PointCloud {
	const z, size = -0.5, 4
	r := &m.Raster
	cloud := msg.PointCloud{Header: header, Height: 1, Width: uint32(len(r.Cells))}
	for _, name := range append([]string{"x", "y", "z"}, mapping.LayerNames[:]...) {
		cloud.Fields = append(cloud.Fields, msg.PointField{Name: name, Offset: cloud.PointStep, Count: 1, Datatype: msg.PointFloat32})
		cloud.PointStep += size
	}
	cloud.RowStep = cloud.Width * cloud.PointStep
	for i, cell := range r.Cells {
		at, layers := r.Middle(cell), m.Layers(r.Estimate, i)
		for _, v := range append([]float64{at[0], at[1], z}, layers[:]...) {
			cloud.Data = binary.LittleEndian.AppendUint32(cloud.Data, math.Float32bits(float32(v)))
		}
	}
	return cloud
}

// Measurement is one that is on the globe, or in the header's frame.
func Measurement(header msg.Header, source string, m geo.Measurement) msg.Measurement {
	out := msg.Measurement{Header: header, Source: source, Value: m.Value, Geographic: m.Position.IsGeographic()}
	if out.Geographic {
		out.Latitude, out.Longitude = m.Position.LatLon().Lat, m.Position.LatLon().Lon
	} else {
		out.Position, _ = m.Position.Local(nil) // Metres cannot fail.
	}
	return out
}

func fieldStatus(m *mapping.Map) msg.DiagnosticStatus {
	left := m.Left(m.Variance)
	s := status("field", fmt.Sprintf("%.1f%% of the variance is left", 100*left), figure("variance left", left),
		figure("samples", float64(len(m.Measured))), figure("samples without a value", float64(len(m.Blanks))), figure("spikes", float64(m.Spikes)),
		figure("correlation length (m)", m.Length), figure("noise variance", m.Noise))
	if len(m.Measured) == 0 {
		s.Message += "; nothing has been measured"
	}
	return s
}
