package refine

import (
	"os"
	"strconv"
)

func knob(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

var (
	kB1         = int(knob("B1", 4))
	kB2         = int(knob("B2", 2))
	kAttract    = int(knob("ATT", 5))
	kDropLen    = int(knob("DROP", 2))
	kReplace    = knob("REPL", 1) > 0
	kHot        = knob("HOT", 0.8)
	kCold       = knob("COLD", 0.07)
	kWidth      = knob("WIDTH", 0.2)
	kEta        = knob("ETA", 0.01)
	kNoise      = knob("NOISE", 0.2)
	kRuin       = knob("RUIN", 1.5)
	kForce      = knob("FORCE", 3)
	kShed       = knob("SHED", 2)
	kKick       = knob("KICK", 1)
	kString     = int(knob("STRING", 16))
	kStrands    = int(knob("STRANDS", 3))
	kPatch      = int(knob("PATCH", 10))
	kShedLen    = int(knob("SHEDLEN", 15))
	kKeepAll    = knob("KEEPALL", 0.5)
	kFar        = knob("FAR", 0.3)
	kPlace      = int(knob("PLACE", 4))
	kTradeW     = knob("TRADEW", 0.2)
	kTradeT     = knob("TRADET", 0.012)
	kTradeSize  = knob("TRADESIZE", 0.4)
	kTradeShare = knob("TRADE", 0.55)
	kTry        = knob("TRY", 10)
	kExplore    = knob("EXPLORE", 0.4)
	kMiddle     = knob("MIDDLE", 0.15)
	kKeep       = int(knob("KEEP", 2))
	kSplit      = int(knob("SPLIT", 500))
	kEpochs     = knob("EPOCHS", 40)
	kCoarse     = knob("COARSE", 0.5)
	kCoarseN    = knob("COARSEN", 200)
	kCoarseIt   = knob("COARSEIT", 10)
	kHotExp     = knob("HOTEXP", 0.25)
	kDebug      = knob("DEBUG", 0) > 0
	kFill       = knob("FILL", 4)
	kThrift     = knob("THRIFT", 0.9)
	kScarce     = knob("SCARCE", 12)
	kAmple      = knob("AMPLE", 100)
	kCoarseMin  = int32(knob("CMIN", 150))
	kA          = knob("A", 0)
	kB          = knob("B", 0)
	kC          = knob("C", 0)
)
