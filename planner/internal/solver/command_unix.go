//go:build unix

package solver

import (
	"os/exec"
	"syscall"
)

// killAsGroup makes cancelling a command kill its children too, as a wrapper script has some.
func killAsGroup(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
