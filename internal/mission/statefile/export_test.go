package statefile

var Decode = decode

func Encode(state State) ([]byte, error) { return (&File{}).encode(state) }
