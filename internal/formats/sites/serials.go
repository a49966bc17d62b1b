package sites

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/orienteer/orienteer/internal/formats/table"
)

// A workbook stores a time as a number of days, and only the cell's format tells it from any other number.

// spellTimes writes out a column's stored times as text, if the document is a workbook.
func (d *document) spellTimes(column int) error {
	if d.book == nil {
		return nil
	}
	properties, err := d.book.GetWorkbookProps()
	if err != nil {
		return fmt.Errorf("%s: %w", d.Name, err)
	}
	for _, row := range d.Rows {
		days, err := strconv.ParseFloat(row.Cell(column), 64)
		if err != nil || !(days >= 0) {
			continue
		}
		format, err := d.formatOf(row, column)
		if err != nil {
			return fmt.Errorf("%s: %w", d.Name, err)
		}
		row.Cells[column] = spell(row.Cells[column], days, format, properties.Date1904 != nil && *properties.Date1904)
	}
	return nil
}

// formatOf is the code of a cell's number format, or one that is as good for telling what it shows.
func (d *document) formatOf(row table.Row, column int) (string, error) {
	address, _ := excelize.CoordinatesToCellName(column+1, row.Line) // They came from the sheet.
	index, err := d.book.GetCellStyle(d.sheet, address)
	if err != nil {
		return "", err
	}
	style, err := d.book.GetStyle(index)
	switch {
	case err != nil:
		return "", nil //nolint:nilerr // A workbook need have no styles.
	case style.CustomNumFmt != nil:
		return strings.ToLower(literals.ReplaceAllString(*style.CustomNumFmt, "")), nil
	case slices.Contains([]int{14, 15, 16, 17}, style.NumFmt):
		return "d", nil
	}
	return map[int]string{18: "h", 19: "h", 20: "h", 21: "h", 22: "d h", 45: "[m]", 46: "[h]", 47: "[m]"}[style.NumFmt], nil
}

// literals are the parts of a format that show nothing of the value: text, colours and locales.
var literals = regexp.MustCompile(`"[^"]*"|\\.|\[(\$[^\]]*|[A-Za-z]{3,}\d*|[<>=][^\]]*)\]|(?i:general)`)

func spell(cell string, days float64, format string, from1904 bool) string {
	seconds := math.Round(days * 24 * 3600)
	hasClock := strings.Contains(format, "h")
	switch {
	case strings.Contains(format, "[") || !hasClock && strings.Contains(format, "ss"):
		return fmt.Sprintf("%.0fs", seconds)
	case !hasClock && !strings.ContainsAny(format, "dy"):
		return cell
	case days <= 1:
		return fmt.Sprintf("%02d:%02d:%02d", int(seconds)/3600, int(seconds)/60%60, int(seconds)%60)
	}
	date, err := excelize.ExcelDateToTime(math.Floor(seconds/24/3600), from1904)
	if rest := int(math.Mod(seconds, 24*3600)); err == nil && (hasClock || rest != 0) {
		return fmt.Sprintf("%s %02d:%02d:%02d", date.Format("2006-01-02"), rest/3600, rest/60%60, rest%60)
	}
	return date.Format("2006-01-02")
}
