package gdal

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// memoryLimit is the most that a program may allocate, in bytes.
const memoryLimit = 1536 << 20

// runConfined lets a program read only its own installation and some paths, and open no TCP connection.
//
// Landlock restricts a thread and its children. The thread is never unlocked, so Go ends it afterwards.
func runConfined(cmd *exec.Cmd, readable []string) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	done := make(chan error)
	go func() {
		runtime.LockOSThread()
		err := restrictThread(slices.Concat(readable, installation(cmd.Path)))
		if err == nil {
			err = cmd.Start()
		}
		if err == nil {
			// It fails only if the limit is lower already, or the program has ended.
			_ = unix.Prlimit(cmd.Process.Pid, unix.RLIMIT_DATA, &unix.Rlimit{Cur: memoryLimit, Max: memoryLimit}, nil)
			err = cmd.Wait()
		}
		done <- err
	}()
	return <-done
}

// installation lists where a program may have its libraries and data.
func installation(program string) []string {
	paths := []string{
		program, "/usr", "/bin", "/lib", "/lib64", "/nix/store", "/gnu/store", "/snap",
		"/etc/ld.so.cache", "/etc/localtime", "/dev/null", "/dev/urandom", "/sys/devices/system/cpu",
	}
	if resolved, err := filepath.EvalSymlinks(program); err == nil {
		for _, folder := range []string{"lib", "lib64", "share"} {
			paths = append(paths, filepath.Join(resolved, "..", "..", folder))
		}
	}
	if home, err := os.UserHomeDir(); err == nil {
		paths = append(paths, filepath.Join(home, ".local", "share", "proj"))
	}
	for _, variable := range []string{"LD_LIBRARY_PATH", "GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_DATA", "PROJ_LIB"} {
		paths = append(paths, filepath.SplitList(os.Getenv(variable))...)
	}
	return paths
}

// landlockVersion is zero if the kernel has no Landlock.
func landlockVersion() int {
	version, _, errno := unix.Syscall(unix.SYS_LANDLOCK_CREATE_RULESET, 0, 0, unix.LANDLOCK_CREATE_RULESET_VERSION)
	if errno != 0 {
		return 0
	}
	return int(version)
}

// restrictThread follows https://docs.kernel.org/userspace-api/landlock.html.
func restrictThread(readable []string) error {
	const firstWithNetwork = 4
	handled := unix.LandlockRulesetAttr{Handled_access_fs: unix.LANDLOCK_ACCESS_FS_READ_FILE}
	switch version := landlockVersion(); {
	case version == 0:
		return nil
	case version >= firstWithNetwork:
		handled.Handled_access_net = unix.LANDLOCK_ACCESS_NET_BIND_TCP | unix.LANDLOCK_ACCESS_NET_CONNECT_TCP
	}
	ruleset, _, errno := unix.Syscall(unix.SYS_LANDLOCK_CREATE_RULESET, uintptr(unsafe.Pointer(&handled)), unsafe.Sizeof(handled), 0)
	if errno != 0 {
		return fmt.Errorf("landlock: %w", errno)
	}
	defer func() { _ = unix.Close(int(ruleset)) }()
	for _, path := range readable {
		if file, err := unix.Open(path, unix.O_PATH|unix.O_CLOEXEC, 0); err == nil {
			rule := unix.LandlockPathBeneathAttr{Allowed_access: handled.Handled_access_fs, Parent_fd: int32(file)}
			// A rule that cannot be added only leaves its path closed.
			_, _, _ = unix.Syscall(unix.SYS_LANDLOCK_ADD_RULE, ruleset, unix.LANDLOCK_RULE_PATH_BENEATH, uintptr(unsafe.Pointer(&rule)))
			_ = unix.Close(file)
		}
	}
	if err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0); err != nil {
		return fmt.Errorf("landlock: %w", err)
	}
	if _, _, errno := unix.Syscall(unix.SYS_LANDLOCK_RESTRICT_SELF, ruleset, 0, 0); errno != 0 {
		return fmt.Errorf("landlock: %w", errno)
	}
	return nil
}
