package gdal

import (
	"encoding/json"
	"fmt"
	"path"
	"strings"
)

// Array is a variable of a NetCDF file, as gdalmdiminfo describes it.
type Array struct {
	Name       string
	Unit       string
	Dimensions []string // their names
	Sizes      []int    `json:"dimension_size"`
	Attributes map[string]any
}

// Attribute is the value of one that is text, or "".
func (a *Array) Attribute(name string) string {
	value, _ := a.Attributes[name].(string)
	return strings.TrimSpace(value)
}

// Arrays describes the variables at the top of a NetCDF file, by name.
func (s *Source) Arrays() (map[string]*Array, error) {
	var group struct{ Arrays map[string]*Array }
	if err := s.describe(&group); err != nil {
		return nil, err
	}
	for name, a := range group.Arrays {
		a.Name = name
		for i, dimension := range a.Dimensions {
			a.Dimensions[i] = path.Base(dimension)
		}
	}
	return group.Arrays, nil
}

// Values reads a variable of one dimension, such as an axis, scaled as the file says.
func (s *Source) Values(a *Array) ([]float64, error) {
	var detail struct {
		Values []float64
		Scale  *float64
		Offset float64
	}
	if err := s.describe(&detail, "-detailed", "-array", "/"+a.Name); err != nil {
		return nil, fmt.Errorf("%.60q: %w", a.Name, err)
	}
	for i := range detail.Values {
		if detail.Scale != nil {
			detail.Values[i] *= *detail.Scale
		}
		detail.Values[i] += detail.Offset
	}
	return detail.Values, nil
}

func (s *Source) describe(into any, options ...string) error {
	d := s.datasets[0]
	description, err := d.run(command{program: "gdalmdiminfo", args: append(options, "-nopretty", d.file), most: 16 << 20})
	if err != nil {
		return err
	}
	if err := json.Unmarshal(description, into); err != nil {
		return fmt.Errorf("GDAL's description of it cannot be read: %w", err)
	}
	return nil
}
