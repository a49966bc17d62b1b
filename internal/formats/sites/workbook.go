package sites

import (
	"archive/zip"
	"bytes"
	"fmt"
	"path"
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
	var kml *zip.File
	var size uint64
	workbook := false
	for _, file := range archive.File {
		// archive/zip refuses an entry that unpacks to more than it declares.
		if size += min(file.UncompressedSize64, text.MaxUnzippedSize+1); size > text.MaxUnzippedSize {
			return nil, fmt.Errorf("%s: unzips to more than the limit of %d MiB", name, text.MaxUnzippedSize>>20)
		}
		if kml == nil && strings.EqualFold(path.Ext(file.Name), ".kml") {
			kml = file
		}
		workbook = workbook || strings.HasPrefix(file.Name, "xl/")
	}
	switch {
	case workbook:
		return parseWorkbook(name, raw, options)
	case kml != nil:
		return parseKMZ(name, kml)
	}
	return nil, fmt.Errorf("%s: a zip file, but neither xlsx nor kmz; save it as .xlsx or .csv", name)
}

func parseKMZ(name string, kml *zip.File) (*document, error) {
	entry, err := kml.Open()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	defer func() { _ = entry.Close() }()
	raw, err := text.ReadAll(name, entry)
	if err != nil {
		return nil, err
	}
	content, _, err := decode(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return parseXML(name, content)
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
	defer func() { _ = book.Close() }()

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
			chosen = t
		}
	}
	if len(withSites) > 1 {
		return nil, fmt.Errorf("%s: the sheets %q all have positions; choose one with --sheet", name, withSites)
	}
	return &document{Table: chosen}, nil
}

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
