// Package gdal runs GDAL's own programs, for the formats and coordinate systems that are not built in.
//
// A program is run without a shell, in a folder that holds only the file to read, with every driver but
// that file's switched off, and with limits on its time and output. Where the kernel allows, it can
// also read no other file of the user's, and open no connection.
package gdal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// ErrMissing is the cause when GDAL is not installed.
var ErrMissing = errors.New("needs GDAL, which is not installed: run `apt install gdal-bin`, `brew install gdal` or `conda install -c conda-forge gdal`, " +
	"or prepare the file with `orienteer convert` on a computer that has it")

// timeLimit is how long one program may run.
var timeLimit = 2 * time.Minute

// command is one run of a program.
type command struct {
	program string
	args    []string
	drivers []string // the only ones that it may use; nil leaves them all, for a program that opens no file
	folder  string   // to run in
	inputs  []string // files outside the folder that it may read
	stdin   io.Reader
	most    int // bytes of output; zero means text.MaxFileSize
}

// offline keeps GDAL and PROJ from the network, from files beside the one that they open, and from code in it.
var offline = []string{
	"PROJ_NETWORK=OFF", "CPL_VSIL_CURL_ALLOWED_FILENAME=none", "GDAL_PAM_ENABLED=NO", "SPATIALITE_LOAD=NO",
	"OGR_SQLITE_LOAD_EXTENSIONS=", "OGR_SQLITE_STATIC_VIRTUAL_OGR=NO", "HDF5_PLUGIN_PRELOAD=::", "GDAL_CACHEMAX=64",
	"OGR_S57_OPTIONS=UPDATES=APPLY", "CPL_DEBUG=OFF", "LC_ALL=C.UTF-8",
}

// run gives the program's output. Anything that it calls an error is one, since GDAL goes on past a damaged feature.
func (c command) run() ([]byte, error) {
	path, err := exec.LookPath(c.program)
	if err != nil {
		return nil, ErrMissing
	}
	skipped, err := otherDrivers(c.drivers)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancelCause(context.Background())
	defer stop(nil)
	defer time.AfterFunc(timeLimit, func() { stop(fmt.Errorf("GDAL took more than the limit of %v", timeLimit)) }).Stop()
	if c.most == 0 {
		c.most = text.MaxFileSize
	}
	stdout := &capped{room: c.most, full: func() { stop(fmt.Errorf("it gives more than the limit of %d MiB", c.most>>20)) }}
	stderr := &capped{room: 1 << 16, full: func() {}}
	cmd := exec.CommandContext(ctx, path, c.args...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = c.folder, c.stdin, stdout, stderr, time.Second
	cmd.Env = slices.Concat(os.Environ(), offline, []string{"GDAL_SKIP=" + skipped, "OGR_SKIP="})
	err = runConfined(cmd, append(slices.Clip(c.inputs), c.folder))
	if cause := context.Cause(ctx); cause != nil {
		return nil, cause
	}
	if complaint := firstError.FindSubmatch(stderr.content); complaint != nil {
		return nil, fmt.Errorf("GDAL says: %.300s", text.Printable(string(complaint[1]), '?'))
	}
	if err != nil {
		return nil, fmt.Errorf("%s failed (%w) %.300s", c.program, err, text.Printable(string(bytes.TrimSpace(stderr.content)), ' '))
	}
	return stdout.content, nil
}

var firstError = regexp.MustCompile(`(?m)^(?:ERROR \d+|FAILURE):\s*(.*)$`)

// capped keeps output until it has no room for more.
type capped struct {
	content []byte
	room    int
	full    func()
}

func (c *capped) Write(p []byte) (int, error) {
	if len(c.content)+len(p) > c.room {
		c.full()
	} else {
		c.content = append(c.content, p...)
	}
	return len(p), nil
}

// otherDrivers lists the installed drivers but for some, as GDAL_SKIP takes them. GDAL 3.6 has no option that names the one to use.
func otherDrivers(wanted []string) (string, error) {
	if wanted == nil {
		return "", nil
	}
	all, err := installedDrivers()
	if err != nil {
		return "", err
	}
	if !slices.Contains(all, wanted[0]) {
		return "", fmt.Errorf("the installed GDAL lacks its %s driver", wanted[0])
	}
	return strings.Join(slices.DeleteFunc(slices.Clone(all), func(name string) bool { return slices.Contains(wanted, name) }), ","), nil
}

var (
	driverLine = regexp.MustCompile(`(?m)^ +(.+?) +-[a-z, ]+- *\(`)
	drivers    struct {
		sync.Mutex
		names []string
	}
)

// installedDrivers asks until it has had an answer, so that GDAL may be installed while the node runs.
func installedDrivers() ([]string, error) {
	drivers.Lock()
	defer drivers.Unlock()
	if drivers.names != nil {
		return drivers.names, nil
	}
	var names []string
	for _, program := range []string{"ogrinfo", "gdalinfo"} {
		list, err := command{program: program, args: []string{"--formats"}}.run()
		if err != nil {
			return nil, err
		}
		for _, line := range driverLine.FindAllSubmatch(list, -1) {
			names = append(names, string(line[1]))
		}
	}
	slices.Sort(names)
	drivers.names = slices.Compact(names)
	return drivers.names, nil
}
