package charts

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
)

// decodePGM reads a Netpbm grey map, plain (P2) or raw (P5).
func decodePGM(raw []byte) (image.Image, error) {
	r := pgmReader(raw[2:])
	width, height, white := r.number(), r.number(), r.number()
	if width < 0 || height < 0 || white < 1 || white > math.MaxUint16 {
		return nil, errors.New("the PGM header is damaged")
	}
	if err := checkImageSize(width, height); err != nil {
		return nil, err
	}
	if len(r) <= width*height {
		return nil, fmt.Errorf("the file is too short for %d by %d pixels", width, height)
	}
	r = r[1:] // the one blank that ends the header
	next := r.number
	if raw[1] == '5' {
		next = func() int { return r.binary(white) }
	}
	picture := image.NewGray16(image.Rect(0, 0, width, height))
	for i := range width * height {
		grey := next()
		if grey < 0 || grey > white {
			return nil, fmt.Errorf("pixel %d of %d is missing, or is not between 0 and %d", i+1, width*height, white)
		}
		picture.SetGray16(i%width, i/width, color.Gray16{Y: uint16(int64(grey) * math.MaxUint16 / int64(white))})
	}
	return picture, nil
}

// pgmReader is what is left of a file. Its methods give -1 when they find no value.
type pgmReader []byte

func (r *pgmReader) number() int {
	rest := bytes.TrimLeft(*r, " \t\r\n\v\f")
	for len(rest) > 0 && rest[0] == '#' {
		_, rest, _ = bytes.Cut(rest, []byte("\n"))
		rest = bytes.TrimLeft(rest, " \t\r\n\v\f")
	}
	value, digits := 0, 0
	for ; digits < len(rest) && '0' <= rest[digits] && rest[digits] <= '9'; digits++ {
		value = min(value*10+int(rest[digits]-'0'), maxMapCells+1)
	}
	*r = rest[digits:]
	if digits == 0 {
		return -1
	}
	return value
}

func (r *pgmReader) binary(white int) int {
	value := 0
	for ; white > 0; white >>= 8 {
		if len(*r) == 0 {
			return -1
		}
		value, *r = value<<8|int((*r)[0]), (*r)[1:]
	}
	return value
}
