package sites

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

func windowsOf(list List) string {
	var all []string
	for _, s := range list.Sites {
		all = append(all, fmt.Sprintf("%v..%v", s.Window.Open, s.Window.Close))
	}
	return strings.Join(all, " ")
}

func TestWindowsAreReadAsPeopleSaveThem(t *testing.T) {
	for content, want := range map[string]string{
		"x,y,open,close\n1,2,600,900\n3,4,,NA":                                 "600s..900s ..",
		"x;y;Open (min);Close (h)\n1;2;1,5;2,25":                               "90s..8100s",
		"x,y,window_start_min,window_end_min\n1,2,10,20":                       "600s..1200s",
		"x,y,Earliest,Latest\n1,2,8:00 AM,1:30 PM":                             "08:00..13:30",
		"x,y,not_before_utc,close (UTC+2)\n1,2,06:00,09:00":                    "06:00Z..09:00+02:00",
		"x,y,open (hh:mm),close (local time)\n1,2,06:00,09:00":                 "06:00..09:00",
		"x,y,open,close\n1,2,03/04/2026 08:00,13/04/2026 08:00":                "2026-04-03T08:00:00..2026-04-13T08:00:00",
		"x,y,open (mm/dd/yyyy hh:mm)\n1,2,03/04/2026 08:00":                    "2026-03-04T08:00:00..",
		"x,y,open (Europe/Oslo)\n1,2,2026-06-01 08:00":                         "2026-06-01T08:00:00+02:00..",
		"x,y,open,close\n1,2,0,inf\n3,4,0,5000":                                "0s.. 0s..5000s",
		"x,y,open,close\n1,2,6/3/26 8:30,6/24/26 9:30":                         "2026-06-03T08:30:00..2026-06-24T09:30:00",
		"x,y,open\n1,2,yes":                                                    "..",
		"name,x,y,open\nA,1,2,1h\nA,1,2,7h":                                    "3600s.. 25200s..",
		`[{"x": 1, "y": 2, "window": {"open": "08:00", "close": 7200}}]`:       "08:00..7200s",
		"sites:\n  - {x: 1, y: 2, open: 12:30, close: 2026-06-01T08:00:00Z}\n": "12:30..2026-06-01T08:00:00Z",
	} {
		list, err := Parse("sites", []byte(content), Options{Format: map[bool]string{true: "csv"}[content[0] != '[' && content[0] != 's']})
		require.NoError(t, err, content)
		assert.Equal(t, want, windowsOf(list), content)
	}
}

func TestADoubtfulWindowIsRefusedWithItsLine(t *testing.T) {
	for rows, want := range map[string]string{
		"open\n1,2,03/04/2026 08:00":                      `line 2, column "open": "03/04/2026 08:00" could be more than one date`,
		"open,close\n1,2,13/04/2026 8:00,04/14/2026 8:00": "in the other order",
		"open,close\n1,2,0800,1000":                       "could be a time of day or a number of seconds",
		"open,close\n1,2,900,600":                         "it closes at 600s, before it opens at 900s",
		"open,close\n1,2,10:00,08:00":                     "it closes at 08:00, before it opens at 10:00",
		"open,close\n1,2,0.375,0.5":                       "a spreadsheet's days",
		"open,close\n1,2,46174.375,46174.5":               "a spreadsheet's days",
		"open (CST)\n1,2,08:00":                           "nor a time zone",
		"open (min)\n1,2,08:00":                           "the header has a unit",
		"open (UTC)\n1,2,800":                             "times of day or dates",
		"open,earliest\n1,2,60,60":                        "choose with --open-column",
	} {
		_, err := Parse("sites.csv", []byte("x,y,"+rows), Options{})
		assert.ErrorContains(t, err, want, rows)
	}
}

func TestAWindowThatMayBeMisreadGetsAWarning(t *testing.T) {
	for rows, want := range map[string]string{
		"open,close\n1,2,8,17": "taken for seconds", "open,close\n1,2,22:00,02:00": "past midnight", "deadline\n1,2,600": "--close-column",
		"open,close\n1,2,830,1145":                  "taken for seconds",
		"Start time,End time\n1,2,08:00,09:00":      `--close-column "End time"`,
		"from,to\n1,2,2026-06-01 08:00,":            `--open-column "from"`,
		"start (min),end (min)\n1,2,10,20":          `--open-column "start (min)"`,
		"open,close\n1,2,sunrise,sunset":            `--close-column "close"`,
		"Date,open,close\n1,2,2026-06-02,8:00,9:00": `"Date" is not used, so the windows are on the day of departure`,
		"open,time zone\n1,2,2026-06-02 8:00,Z":     `"time zone" is not used`,
	} {
		assert.Contains(t, strings.Join(parse(t, "sites.csv", "x,y,"+rows, Options{}).Warnings, "\n"), want)
	}
}

func TestAWindowThatIsPlainGetsNoWarning(t *testing.T) {
	for _, rows := range []string{
		"open,close\n1,2,0,1800", "open,close\n1,2,600,3600", "open (s),close (s)\n1,2,830,1145", "from,to\n1,2,Quay,Weir",
		"date,open\n1,2,2019-06-02,3600", "date,open\n1,2,2019-06-02,2026-06-02 08:00", "tz,open\n1,2,UTC,08:00Z",
	} {
		assert.Empty(t, parse(t, "sites.csv", "x,y,"+rows, Options{}).Warnings, rows)
	}
}

func TestAWorkbookTellsItsTimesByTheirFormats(t *testing.T) {
	book := excelize.NewFile()
	require.NoError(t, book.SetSheetRow("Sheet1", "A1", &[]any{"x", "y", "open"}))
	for i, cell := range []struct {
		value any
		style excelize.Style
	}{
		{0.375, excelize.Style{NumFmt: 20}},
		{time.Date(2026, 6, 1, 8, 30, 0, 0, time.UTC), excelize.Style{NumFmt: 22}},
		{0.75, excelize.Style{CustomNumFmt: new(`[$-409]h:mm\ AM/PM;@`)}},
		{1.25, excelize.Style{NumFmt: 46}},
		{600, excelize.Style{CustomNumFmt: new(`0 "seconds"`)}},
	} {
		row, address := fmt.Sprintf("A%d", i+2), fmt.Sprintf("C%d", i+2)
		style, err := book.NewStyle(&cell.style)
		require.NoError(t, err)
		require.NoError(t, book.SetSheetRow("Sheet1", row, &[]any{100 * i, 500, cell.value}))
		require.NoError(t, book.SetCellStyle("Sheet1", address, address, style))
	}
	var saved bytes.Buffer
	require.NoError(t, book.Write(&saved))
	assert.Equal(t, "09:00.. 2026-06-01T08:30:00.. 18:00.. 108000s.. 600s..", windowsOf(parse(t, "sites.xlsx", saved.String(), Options{})))
}
