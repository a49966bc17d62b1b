package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/mavlink"
	"github.com/orienteer/orienteer/internal/mavlink/link"
)

// linkFlags say how to reach an autopilot.
type linkFlags struct {
	url, keyFile string
	system       uint8
}

func addLinkFlags(cmd *cobra.Command) *linkFlags {
	f := &linkFlags{}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&f.url, "link", "", "The `URL` of the autopilot: udpin:HOST:PORT, udpout:HOST:PORT, tcp:HOST:PORT or serial:DEVICE:BAUD")
	cmd.Flags().Uint8Var(&f.system, "system", 0, "The MAVLink system `id` of the vehicle, if the link has several")
	cmd.Flags().StringVar(&f.keyFile, "signing-key", "", "A `file` with the key or the passphrase of MAVLink 2 signing. Messages without it are then ignored")
	return f
}

// connection has no log yet.
func (f *linkFlags) connection() (c mavlink.Connection, err error) {
	if f.url == "" {
		return c, usageErrorf("--link is needed, such as udpin:127.0.0.1:14551")
	}
	if c.Address, err = link.ParseAddress(f.url); err != nil {
		return c, usageErrorf("--link: %w", err)
	}
	if c.System = f.system; f.keyFile != "" {
		if c.Key, err = link.ReadKey(f.keyFile); err != nil {
			return c, fmt.Errorf("--signing-key: %w", err)
		}
	}
	return c, nil
}
