package gdal

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// Source is a file for GDAL, or a zip file of some, laid out in a folder of its own under names of our choosing.
// So no name is taken for an option or an address, and GDAL finds no other file beside it.
type Source struct {
	Format   *Format
	Layer    string // that the name of the file asks for, if any
	datasets []dataset
	folder   string
}

// dataset is one file and its sidecars.
type dataset struct {
	source *Source
	name   string   // the user's, without folder or extension
	file   string   // in the source's folder
	linked []string // the files that links there lead to
}

// Open takes FILE or FILE:LAYER. The source is nil if the file is not one for GDAL, and must otherwise be closed.
func Open(name string) (s *Source, err error) {
	file, layer := SplitLayer(name)
	head := readHead(file)
	format := Identify(head)
	if format == nil && !bytes.HasPrefix(head, []byte("PK\x03\x04")) {
		if extension := strings.ToLower(filepath.Ext(file)); head != nil && slices.Contains(Shapefile.sidecars, extension) {
			return nil, errors.New("it is a part of a shapefile; give the file that ends in .shp")
		}
		return nil, nil
	}
	s = &Source{Format: format, Layer: layer}
	if s.folder, err = os.MkdirTemp("", "orienteer-gdal-"); err != nil {
		return nil, err
	}
	if format != nil {
		err = s.link(file)
	} else {
		err = s.unzip(file)
	}
	if err != nil || len(s.datasets) == 0 {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close removes the folder.
func (s *Source) Close() { _ = os.RemoveAll(s.folder) }

// add begins a dataset, and gives the name in the folder of any file that belongs to it, or else "".
func (s *Source) add(main string) (belongs func(name string) string) {
	stem := strings.TrimSuffix(main, filepath.Ext(main))
	own := fmt.Sprintf("input%d", len(s.datasets))
	s.datasets = append(s.datasets, dataset{source: s, name: filepath.Base(stem), file: own + s.Format.extensions[0]})
	return func(name string) string {
		switch extension := filepath.Ext(name); {
		case name == main:
			return filepath.Join(s.folder, own+s.Format.extensions[0])
		case strings.TrimSuffix(name, extension) == stem && slices.Contains(s.Format.sidecars, strings.ToLower(extension)):
			return filepath.Join(s.folder, own+strings.ToLower(extension))
		}
		return ""
	}
}

func (s *Source) link(main string) error {
	main, err := filepath.Abs(main)
	if err != nil {
		return err
	}
	siblings, err := os.ReadDir(filepath.Dir(main))
	if err != nil {
		return err
	}
	belongs := s.add(main)
	for _, sibling := range siblings {
		from := filepath.Join(filepath.Dir(main), sibling.Name())
		if to := belongs(from); to != "" {
			s.datasets[0].linked = append(s.datasets[0].linked, from)
			if err := linkOrCopy(from, to); err != nil {
				return err
			}
		}
	}
	return nil
}

// linkOrCopy copies where a user may not make links, as on Windows.
func linkOrCopy(from, to string) error {
	if os.Symlink(from, to) == nil {
		return nil
	}
	return write(to, func() (io.ReadCloser, error) { return os.Open(from) })
}

func write(to string, open func() (io.ReadCloser, error)) error {
	from, err := open()
	if err != nil {
		return err
	}
	defer func() { _ = from.Close() }()
	file, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, from)
	return errors.Join(err, file.Close())
}

// mostDatasets bounds the programs that one zip file can make us run.
const mostDatasets = 200

// unzip adds no dataset if the file is some other zip file, such as a workbook.
func (s *Source) unzip(file string) error {
	archive, err := zip.OpenReader(file)
	if err != nil {
		return nil // The reader of workbooks says that it is damaged.
	}
	defer func() { _ = archive.Close() }()
	var mains []*zip.File
	if s.Format, mains = mainFiles(archive.File); len(mains) > mostDatasets {
		return fmt.Errorf("it holds more than the limit of %d datasets", mostDatasets)
	}
	if err := text.CheckUnzipped(archive.File); err != nil && len(mains) > 0 {
		return err
	}
	for _, main := range mains {
		belongs := s.add(main.Name)
		for _, entry := range archive.File {
			if to := belongs(entry.Name); to != "" {
				if err := write(to, entry.Open); err != nil {
					return fmt.Errorf("a damaged zip file: %q: %w", entry.Name, err)
				}
			}
		}
		if Identify(readHead(belongs(main.Name))) != s.Format {
			return fmt.Errorf("%q in it is not %s", main.Name, s.Format.Name)
		}
	}
	return nil
}

// mainFiles are those of the first format that an archive has. A chart often comes with pictures, and so do a KMZ file and a workbook.
func mainFiles(entries []*zip.File) (*Format, []*zip.File) {
	ours := slices.ContainsFunc(entries, func(entry *zip.File) bool {
		return strings.HasPrefix(entry.Name, "xl/") || strings.EqualFold(path.Ext(entry.Name), ".kml")
	})
	for _, format := range formats {
		mains := slices.DeleteFunc(slices.Clone(entries), func(entry *zip.File) bool {
			return byExtension(entry.Name) != format || strings.HasPrefix(path.Base(entry.Name), "._") // macOS's own
		})
		if len(mains) > 0 && (!format.Raster || !ours) {
			return format, mains
		}
	}
	return nil, nil
}

// run lets the program use the dataset's driver, and those for its output.
func (d dataset) run(c command, outputDrivers ...string) ([]byte, error) {
	c.folder, c.inputs, c.drivers = d.source.folder, d.linked, slices.Concat([]string{d.source.Format.driver}, d.source.Format.decoders, outputDrivers)
	output, err := c.run()
	switch {
	case errors.Is(err, ErrMissing):
		return nil, fmt.Errorf("reading %s %w", d.source.Format.Name, err)
	case err != nil:
		return nil, errors.New(strings.ReplaceAll(err.Error(), strings.TrimSuffix(d.file, filepath.Ext(d.file)), text.Printable(d.name, '?')))
	}
	return output, nil
}
