// Package settings declares every setting once. Flags, ROS parameters, parameter
// files and the reference page all come from its table.
package settings

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Settings holds a value for each row of the table, which gives units and meanings.
// Start from [Default]. Copies are independent: slices are replaced, never changed in place.
type Settings struct {
	Budget         float64
	BudgetUnit     Unit
	Reserve        float64
	Horizon        float64
	Start          []float64 // empty, or two or three numbers in the sites' coordinates
	End            End
	EndCoordinates string
	MOOSGrid       string

	Depart        when.Span
	ReturnBy      when.Time
	TimeZone      string
	TideSpeed     float64
	TideDirection float64
	TideTime      when.Time
	TidePeriod    float64
	TideMargin    float64

	Vehicles                int
	Fleet                   string
	Sensors                 []string
	Rendezvous              []string
	Separation              float64
	FleetName, VehicleName  string
	PeerPeriod, PeerTimeout time.Duration

	Area, ImportanceFile             string
	Spacing, AreaServiceTime         float64
	CorrelationLength, NoiseVariance float64
	FitKernel                        bool
	SampleAt                         string
	SampleSpacing                    float64
	SurveyGoal                       field.Aim
	ContourLevel                     float64
	MeasurementRange                 []float64 // empty, or the least and the most
	MeasurementsFiles                []string
	MeasurementColumn                string
	SensorType, SensorValue          string

	Deadline       time.Duration
	ClusterTime    time.Duration
	Iterations     int
	MaxClusterSize int
	Solver         string
	SolverCommand  []string
	Refine         bool
	Clusters       bool
	Workers        int
	Seed           int

	ReplanPeriod  time.Duration
	SwitchMargin  float64
	VisitRadius   float64
	StrayDistance float64
	PositionNoise float64
	MaxSpeed      float64
	PoseTimeout   time.Duration
	CostMargin    float64
	LearnCosts    bool
	MaxCurrent    float64
	SteadyCurrent bool
	StallTimeout  time.Duration
	MaxSites      int

	Speed           float64
	SpeedControl    string // ThroughWater or OverGround
	VerticalSpeed   float64
	PropulsionPower float64
	HotelPower      float64
	BatteryCapacity float64 // read it through [Settings.Capacity], which knows its unit
	BatteryUnit     Unit
	BatteryScale    float64
	BatteryLocation string

	Datum              []float64 // empty, or latitude, longitude and perhaps altitude
	CRS                string
	Land               []string
	Water              []string
	Bathymetry         string
	MinDepth           float64
	BathymetryPositive string
	Map                string
	Graph              string
	Clearance          float64
	UnknownFree        bool
	Current            []float64 // empty, or east and north
	CurrentFile        string

	SitesFormat    string
	Sheet          string
	IDColumn       string
	XColumn        string
	YColumn        string
	ZColumn        string
	DepthColumn    string
	LatColumn      string
	LonColumn      string
	RewardColumn   string
	ServiceColumn  string
	RequiredColumn string
	SensorColumn   string
	OpenColumn     string
	CloseColumn    string
	DecimalMark    string
	AsWritten      bool
	SkipBadRows    bool
	West           bool
	South          bool

	Autostart              bool
	WaitForSampler         bool
	PauseFailsafe          bool
	FrameID                string
	PathSpacing            float64
	GoalPeriod             time.Duration
	SitesFile              string
	WatchSitesFile         bool
	StateFile              string
	ResumeWithin           time.Duration
	ResetWithClock         bool
	RecordFile             string
	UseSimTime             bool
	TypeDescriptionService bool
	Version                int

	given []string
}

// The values of speed_control.
const (
	ThroughWater = "water"
	OverGround   = "ground"
)

// End is where a route finishes.
type End struct {
	Kind op.EndKind
	At   []float64 // for op.EndAtPoint, two or three numbers; see [Settings.EndIsGeographic]
}

// Default is what applies when nothing is set.
func Default() Settings {
	var s Settings
	for _, row := range table {
		if row.initial == nil {
			continue
		}
		if err := row.field.set(&s, row.initial); err != nil {
			panic(fmt.Sprintf("the default of %s: %v", row.Name, err))
		}
	}
	return s
}

// Given says whether a setting was set, even if to its default.
func (s Settings) Given(name string) bool { return slices.Contains(s.given, name) }

// HasBudget says whether there is one. Zero is a budget too, if it was given.
func (s Settings) HasBudget() bool { return s.Budget > 0 || s.Given("budget") }

// Origin is the datum, or nil if none is set.
func (s Settings) Origin() *travel.Datum {
	if len(s.Datum) < 2 {
		return nil
	}
	return &travel.Datum{Lat: s.Datum[0], Lon: s.Datum[1]}
}

// EndIsGeographic says whether End.At is latitude and longitude, rather than x and y.
func (s Settings) EndIsGeographic(sitesAreGeographic bool) bool {
	return s.EndCoordinates == "geographic" || s.EndCoordinates == "sites" && sitesAreGeographic
}

// Set is [Settings.Apply] for one value.
func (s *Settings) Set(name string, value any) error {
	return s.Apply(map[string]any{name: value})
}

// Apply sets all the values or, with an error that names the setting at fault, none.
// A value is a bool, a number, a slice, or text as on the command line ("12km", "250ms", "3,4").
// If the budget's unit changes, an earlier battery_capacity keeps its own, and an earlier horizon is converted.
func (s *Settings) Apply(values map[string]any) error {
	next := *s
	if err := next.assign(values); err != nil {
		return err
	}
	if err := next.checkTogether(); err != nil {
		return err
	}
	*s = next
	return nil
}

// ApplyLive is [Settings.Apply] for a running node: it refuses settings that are read-only after start.
func (s *Settings) ApplyLive(values map[string]any) error {
	next := *s
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if row, err := Lookup(name); err == nil && row.ReadOnly {
			return fmt.Errorf("%s is read-only after start", name)
		}
	}
	if err := next.Apply(values); err != nil {
		return err
	}
	if err := next.checkUnitsKept(*s, values); err != nil {
		return err
	}
	*s = next
	return nil
}

// Changed lists the settings whose values differ from those in old, in the table's order.
func (s Settings) Changed(old Settings) []string {
	var names []string
	for _, row := range table {
		if !reflect.DeepEqual(row.Value(s), row.Value(old)) {
			names = append(names, row.Name)
		}
	}
	return names
}

// assign sets each value by itself. It leaves s half changed after an error.
func (s *Settings) assign(values map[string]any) error {
	old := *s
	for _, name := range slices.Sorted(maps.Keys(values)) {
		row, err := Lookup(name)
		if err != nil {
			return err
		}
		if err := row.field.set(s, values[name]); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		s.markGiven(name)
	}
	return s.settleUnits(old, values)
}

func (s *Settings) markGiven(name string) {
	if !s.Given(name) {
		s.given = append(slices.Clip(s.given), name)
	}
}

// checkTogether reports what the ranges cannot: settings that contradict one another, and gaps in a range.
func (s *Settings) checkTogether() error {
	switch {
	case s.Solver == "command" && len(s.SolverCommand) == 0:
		return errors.New("solver: command needs solver_command, the program to run")
	case s.BudgetUnit == WattHours && !s.hasPower():
		return errors.New("budget: a budget in Wh needs propulsion_power or hotel_power")
	case s.BatteryUnit == WattHours && s.BatteryCapacity > 0 && !s.hasPower():
		return errors.New("battery_capacity: a capacity in Wh needs propulsion_power or hotel_power")
	case s.BatteryScale != 1 && s.BatteryScale != 100:
		return fmt.Errorf("battery_scale: %g is neither 1 nor 100", s.BatteryScale)
	case s.PeerTimeout <= s.PeerPeriod:
		return fmt.Errorf("peer_timeout: %v is not longer than peer_period, %v", s.PeerTimeout, s.PeerPeriod)
	case s.FrameID == "":
		return errors.New("frame_id: it is empty")
	case s.MaxSpeed > 0 && s.MaxSpeed < s.Speed:
		return fmt.Errorf("max_speed: %g is less than speed, %g", s.MaxSpeed, s.Speed)
	}
	return cmp.Or(s.checkMapping(), s.checkClock())
}
