package sites

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
)

// parseArchive reads the two formats that are zip files: xlsx and kmz.
func parseArchive(name string, raw []byte, options Options) (*document, error) {
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, fmt.Errorf("%s: a damaged xlsx or kmz file: %w", name, err)
	}
	if err := text.CheckUnzipped(archive.File); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if slices.ContainsFunc(archive.File, func(file *zip.File) bool { return strings.HasPrefix(file.Name, "xl/") }) {
		if err := checkSheets(archive.File); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return parseWorkbook(name, raw, options)
	}
	content, others, err := text.KML(name, archive.File)
	if err != nil {
		return nil, err
	}
	if content == nil {
		return nil, fmt.Errorf("%s: a zip file, but not xlsx or kmz, nor a named file that holds a shapefile or a GeoPackage; save it as .xlsx or .csv", name)
	}
	doc, err := parseXML(name, content)
	if err == nil && len(others) > 0 {
		doc.warnf("only its first KML file is read, not %.60q", others)
	}
	return doc, err
}

// checkSheets counts the rows of a large sheet by their tags, since parsing a million takes many seconds.
func checkSheets(entries []*zip.File) error {
	const shortestRow = 20 // bytes
	for _, file := range entries {
		if !strings.HasPrefix(file.Name, "xl/worksheets/") || file.UncompressedSize64 < shortestRow*text.MaxSites {
			continue
		}
		entry, err := file.Open()
		if err != nil {
			return err
		}
		rows, buffer := 0, make([]byte, 1<<20)
		for err == nil {
			var n int
			n, err = io.ReadFull(entry, buffer)
			rows += bytes.Count(buffer[:n], []byte("</c></row>"))
		}
		if _ = entry.Close(); rows > text.MaxSites+1 {
			return fmt.Errorf("a sheet has more than the limit of %d rows", text.MaxSites)
		}
	}
	return nil
}

func parseWorkbook(name string, raw []byte, options Options) (doc *document, err error) {
	defer func() {
		// A damaged workbook must not take the node down with it.
		if fault := recover(); fault != nil {
			doc, err = nil, fmt.Errorf("%s: a damaged workbook: %v", name, fault)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(raw), excelize.Options{UnzipSizeLimit: text.MaxUnzippedSize, UnzipXMLSizeLimit: text.MaxUnzippedSize})
	if err != nil {
		return nil, fmt.Errorf("%s: a damaged workbook: %w", name, err)
	}
	defer func() { _ = book.Close() }() // Within those limits it is all in memory, and can still be read.

	sheets := slices.DeleteFunc(book.GetSheetList(), func(sheet string) bool {
		if options.Sheet != "" {
			return !strings.EqualFold(sheet, options.Sheet)
		}
		visible, _ := book.GetSheetVisible(sheet)
		return !visible
	})
	if len(sheets) == 0 {
		return nil, fmt.Errorf("%s: no sheet %q; give --sheet one of %q", name, options.Sheet, book.GetSheetList())
	}
	return chooseSheet(name, book, sheets, options)
}

// chooseSheet takes the one sheet that has sites or, for its error message, the first.
func chooseSheet(name string, book *excelize.File, sheets []string, options Options) (*document, error) {
	var chosen *table.Table
	var chosenSheet string
	var withSites []string
	for _, sheet := range sheets {
		label := fmt.Sprintf("%s, sheet %q", name, sheet)
		rows, err := sheetRows(book, sheet)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", label, err)
		}
		t, _ := options.findTable(func(isHeader func([]string) bool) (*table.Table, error) { return table.New(label, rows, isHeader), nil })
		hasSites := len(t.Header.Cells) > 0 && len(t.Rows) > 0
		if hasSites {
			withSites = append(withSites, sheet)
		}
		if hasSites || chosen == nil || len(chosen.Rows) == 0 {
			chosen, chosenSheet = t, sheet
		}
	}
	if len(withSites) > 1 {
		return nil, fmt.Errorf("%s: the sheets %q all have positions; choose one with --sheet", name, withSites)
	}
	return &document{Table: chosen, book: book, sheet: chosenSheet}, markTyped(book, chosenSheet, chosen, options.DecimalMark)
}

// markTyped tells text such as "1.200" from the stored number 1.2. That is slow, so it is done only where a decimal comma is in play.
func markTyped(book *excelize.File, sheet string, t *table.Table, mark table.Mark) error {
	if mark != table.Comma && !slices.ContainsFunc(t.Rows, func(row table.Row) bool { return slices.ContainsFunc(row.Cells, hasDecimalComma.MatchString) }) {
		return nil
	}
	for i, row := range t.Rows {
		for column, cell := range row.Cells {
			if !table.IsAmbiguous(cell) {
				continue
			}
			address, _ := excelize.CoordinatesToCellName(column+1, row.Line) // They came from the sheet.
			kind, err := book.GetCellType(sheet, address)
			if err != nil {
				return fmt.Errorf("%s: %w", t.Name, err)
			}
			if kind == excelize.CellTypeInlineString || kind == excelize.CellTypeSharedString {
				t.Rows[i].Typed = append(t.Rows[i].Typed, column)
			}
		}
	}
	return nil
}

var hasDecimalComma = regexp.MustCompile(`^[-+]?[\d.]+,\d+$`)

// sheetRows reads values as they are stored, since a cell's format may round a position.
func sheetRows(book *excelize.File, sheet string) ([]table.Row, error) {
	iterator, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer func() { _ = iterator.Close() }()
	var rows []table.Row
	for line, total := 1, 0; iterator.Next(); line++ {
		if line > excelize.TotalRows {
			return nil, fmt.Errorf("a damaged sheet: it has a row past number %d, where sheets end", excelize.TotalRows)
		}
		cells, err := iterator.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		if total += len(cells); total > text.MaxCells {
			return nil, fmt.Errorf("more than the limit of %d cells", text.MaxCells)
		}
		for i, cell := range cells {
			cells[i] = shortestNumber(table.Trim(cell))
		}
		if strings.Join(cells, "") != "" {
			rows = append(rows, table.Row{Line: line, Cells: cells})
		}
	}
	return rows, iterator.Error()
}

// shortestNumber turns Excel's 26.699999999999999 back into 26.7, which may be a station's name.
func shortestNumber(cell string) string {
	if len(cell) > 16 && strings.Contains(cell, ".") {
		if value, err := strconv.ParseFloat(cell, 64); err == nil {
			return strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	return cell
}
