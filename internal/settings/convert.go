package settings

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/orienteer/orienteer/internal/units"
)

// budgetUnit marks a row that is counted in whatever budget_unit says.
const budgetUnit = "budget_unit"

const fraction = string(units.Fraction)

// parseQuantity reads a number and the unit that follows it, if any.
func parseQuantity(s string) (v float64, unit Unit, ok bool) {
	digits, suffix := units.Split(strings.TrimSpace(s))
	v, err := strconv.ParseFloat(digits, 64)
	if err != nil || suffix == "" {
		return v, "", err == nil
	}
	if known, ok := units.Parse(suffix); ok {
		return v * known.Scale, Unit(known.Dimension), true
	}
	d, err := time.ParseDuration(strings.TrimSpace(s)) // in several parts, as in 1h30m
	return d.Seconds(), Seconds, err == nil
}

// unitOf is the unit that a value spells out, or empty.
func unitOf(value any) Unit {
	s, _ := value.(string)
	_, unit, _ := parseQuantity(s)
	return unit
}

func toNumber(value any, want string) (float64, error) {
	var v float64
	switch r := reflect.ValueOf(value); {
	case r.CanInt():
		v = float64(r.Int())
	case r.CanUint():
		v = float64(r.Uint())
	case r.CanFloat():
		v = r.Float()
	case r.Kind() == reflect.String:
		parsed, unit, ok := parseQuantity(r.String())
		isBudget := want == budgetUnit && (unit == Metres || unit == Seconds || unit == WattHours)
		if !ok || unit != "" && string(unit) != want && !isBudget {
			return 0, fmt.Errorf("%s is not a number%s", quote(value), examples[want])
		}
		v = parsed
	default:
		return 0, fmt.Errorf("%s is not a number%s", quote(value), examples[want])
	}
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("%g is not a finite number", v)
	}
	return v, nil
}

var examples = map[string]string{
	budgetUnit: ", or an amount such as 12km, 20nmi, 3h or 800Wh",
	"s":        " of seconds, or a time such as 250ms or 2min",
	"m":        " of metres, or a length such as 2km",
	"m/s":      " of metres a second, or a speed such as 3kn",
	fraction:   ", or a share such as 10%",
}

// ParseNumber reads a number within a range, or text that spells out a unit of the same kind: "2min", "3kn", "10%".
func ParseNumber(value any, unit string, low, high float64) (float64, error) {
	v, err := toNumber(value, unit)
	if err == nil && (v < low || v > high) {
		err = fmt.Errorf("%g is outside the range %g to %g", v, low, high)
	}
	return v, err
}

// ParseBool takes the words that rcl's YAML parser takes.
func ParseBool(value any) (bool, error) {
	switch strings.ToLower(fmt.Sprint(value)) {
	case "true", "yes", "y", "on", "1":
		return true, nil
	case "false", "no", "n", "off", "0":
		return false, nil
	}
	return false, fmt.Errorf("%s is not true or false", quote(value))
}

func toText(value any) (string, error) {
	if r := reflect.ValueOf(value); r.Kind() == reflect.String && utf8.ValidString(r.String()) {
		return r.String(), nil
	}
	return "", fmt.Errorf("%s is not text; put it in quotes", quote(value))
}

func toTexts(value any) ([]string, error) {
	var list []string
	for _, item := range items(value) {
		s, err := toText(item)
		if err != nil {
			return nil, err
		}
		if s != "" { // [""] stands for an empty list, which not every ROS tool takes
			list = append(list, s)
		}
	}
	return list, nil
}

func toNumbers(value any) ([]float64, error) {
	if s, ok := value.(string); ok {
		if s = strings.Trim(s, "[] "); s == "" {
			return nil, nil
		}
		value = strings.Split(s, ",")
	}
	var list []float64
	for _, item := range items(value) {
		v, err := ParseNumber(item, "", -maxAmount, maxAmount)
		if err != nil {
			return nil, err
		}
		list = append(list, v)
	}
	return list, nil
}

// items are the elements of any slice, or else the value alone. Nil has none, as rcl gives it for an empty list.
func items(value any) []any {
	if value == nil {
		return nil
	}
	r := reflect.ValueOf(value)
	if r.Kind() != reflect.Slice {
		return []any{value}
	}
	list := make([]any, r.Len())
	for i := range list {
		list[i] = r.Index(i).Interface()
	}
	return list
}

func quote(value any) string {
	switch v := value.(type) {
	case nil:
		return "an empty value"
	case string:
		return fmt.Sprintf("%.60q", v)
	}
	return fmt.Sprintf("%.60s", fmt.Sprint(value))
}
