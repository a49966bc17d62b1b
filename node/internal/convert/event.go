package convert

import (
	"strings"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// Event is an event as a message. Its text may quote bad input, which not every client could decode.
func Event(frameID string, e journal.Event) msg.Event {
	return msg.Event{
		Header: msg.Header{Stamp: msg.TimeAt(e.Stamp), FrameID: frameID},
		Kind:   string(e.Kind), SiteID: e.Site.ID, Warning: e.Warning, Message: strings.ToValidUTF8(e.Text, "\uFFFD"),
	}
}
