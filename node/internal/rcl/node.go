//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"
	"unsafe"

	"github.com/orienteer/orienteer/internal/driver/throttle"
)

// Node is a ROS context with its one node.
type Node struct {
	context  *C.rcl_context_t
	handle   *C.rcl_node_t
	undo     undoStack
	waitSet  waitSet
	inputs   []*Input
	gate     throttle.Gate
	complain func(subject string, err error) // in place of the log, if not nil

	wakeLock sync.Mutex
	wake     *C.rcl_guard_condition_t // nil once closed
}

// Open starts ROS with a whole command line, of which it reads the part after --ros-args.
func Open(name string, args []string) (*Node, error) {
	runtime.LockOSThread()
	n := &Node{}
	err := n.openContext(args)
	if err == nil {
		err = n.openNode(name)
	}
	if err == nil {
		err = n.openWaitSet()
	}
	if err != nil {
		return nil, errors.Join(err, n.Close())
	}
	return n, nil
}

func (n *Node) openContext(args []string) error {
	options := C.rcl_get_zero_initialized_init_options()
	if err := check(C.rcl_init_options_init(&options, C.rcutils_get_default_allocator())); err != nil {
		return err
	}
	defer C.rcl_init_options_fini(&options)

	argv := make([]*C.char, len(args))
	for i, arg := range args {
		argv[i] = n.undo.text(arg)
	}
	n.context = keep(&n.undo, C.rcl_get_zero_initialized_context())
	if err := check(C.rcl_init(C.int(len(argv)), unsafe.SliceData(argv), &options, n.context)); err != nil {
		return fmt.Errorf("starting ROS: %w", err)
	}
	n.undo.push(func() C.rcl_ret_t { return C.rcl_context_fini(n.context) })
	n.undo.push(func() C.rcl_ret_t { return C.rcl_shutdown(n.context) })

	if err := check(C.shim_logging_init(n.context)); err != nil {
		return fmt.Errorf("starting the ROS log: %w", err)
	}
	n.undo.push(func() C.rcl_ret_t { return C.rcl_logging_fini() })
	return nil
}

func (n *Node) openNode(name string) error {
	options := C.rcl_node_get_default_options()
	n.handle = keep(&n.undo, C.rcl_get_zero_initialized_node())
	if err := check(C.rcl_node_init(n.handle, n.undo.text(name), n.undo.text(""), n.context, &options)); err != nil {
		return fmt.Errorf("creating the node: %w", err)
	}
	n.undo.push(func() C.rcl_ret_t { return C.rcl_node_fini(n.handle) })

	if err := check(C.shim_rosout_init(n.handle)); err != nil {
		return fmt.Errorf("publishing /rosout: %w", err)
	}
	n.undo.push(func() C.rcl_ret_t { return C.shim_rosout_fini(n.handle) })
	return nil
}

// Close frees the node and everything made from it.
func (n *Node) Close() error {
	defer runtime.UnlockOSThread()
	n.wakeLock.Lock()
	n.wake = nil
	n.wakeLock.Unlock()

	var errs []error
	for _, in := range n.inputs {
		errs = append(errs, in.close())
	}
	n.inputs = nil
	return errors.Join(append(errs, n.undo.run())...)
}

// Name is the node's full name, after remapping.
func (n *Node) Name() string {
	return C.GoString(C.rcl_node_get_fully_qualified_name(n.handle))
}

// Severity is the level of a log line.
type Severity int

// The severities.
const (
	Debug Severity = C.RCUTILS_LOG_SEVERITY_DEBUG
	Info  Severity = C.RCUTILS_LOG_SEVERITY_INFO
	Warn  Severity = C.RCUTILS_LOG_SEVERITY_WARN
	Error Severity = C.RCUTILS_LOG_SEVERITY_ERROR
	Fatal Severity = C.RCUTILS_LOG_SEVERITY_FATAL
)

// Logf writes a line to the console, the log file and /rosout.
func (n *Node) Logf(severity Severity, format string, args ...any) {
	text := C.CString(strings.ToValidUTF8(fmt.Sprintf(format, args...), "\uFFFD"))
	defer C.free(unsafe.Pointer(text))
	C.shim_log(C.int(severity), C.rcl_node_get_logger_name(n.handle), text)
}

// Complain logs a warning that may repeat, as "subject: err", at a limited rate for each subject.
// A nil error is ignored.
func (n *Node) Complain(subject string, err error) {
	if err == nil {
		return
	}
	if n.complain != nil {
		n.complain(subject, err)
	} else if line, ok := n.gate.Pass(time.Now(), subject, err.Error()); ok {
		n.Logf(Warn, "%s: %s", subject, line)
	}
}

// ComplainTo sends what [Node.Complain] is given elsewhere, at whatever rate it comes.
func (n *Node) ComplainTo(complain func(subject string, err error)) { n.complain = complain }

// check turns a return code into an error, and clears the thread's error state.
func check(ret C.rcl_ret_t) error {
	if ret == C.RCL_RET_OK {
		return nil
	}
	if !C.rcutils_error_is_set() {
		return fmt.Errorf("rcl error %d", ret)
	}
	defer C.rcutils_reset_error()
	return errors.New(C.GoString(&C.rcutils_get_error_state().message[0]))
}

// undoStack holds what must be done, last first, to release some handles.
type undoStack []func() C.rcl_ret_t

func (u *undoStack) push(undo func() C.rcl_ret_t) { *u = append(*u, undo) }

func (u *undoStack) run() error {
	var errs []error
	for _, undo := range slices.Backward(*u) {
		errs = append(errs, check(undo()))
	}
	*u = nil
	return errors.Join(errs...)
}

func (u *undoStack) free(memory unsafe.Pointer) {
	u.push(func() C.rcl_ret_t {
		C.free(memory)
		return C.RCL_RET_OK
	})
}

// text copies a string to C memory that lasts until the stack is run.
func (u *undoStack) text(s string) *C.char {
	text := C.CString(s)
	u.free(unsafe.Pointer(text))
	return text
}

// keep copies a handle to C memory that lasts until the stack is run.
func keep[T any](u *undoStack, handle T) *T {
	// The memory is cleared first, so that the collector's write barrier sees no stray pointers.
	memory := C.CBytes(make([]byte, unsafe.Sizeof(handle)))
	u.free(memory)
	kept := (*T)(memory)
	*kept = handle
	return kept
}
