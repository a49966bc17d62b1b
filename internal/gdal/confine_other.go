//go:build !linux

package gdal

import "os/exec"

func runConfined(cmd *exec.Cmd, _ []string) error { return cmd.Run() }
