package spatial

// Keyed is an item and the number that orders it.
type Keyed struct {
	Key  float64
	Item int32
}

// Select reorders items so that none before rank k has a greater key than any from k on,
// and items[k] is the one that sorting would put there. It takes linear time (Hoare's FIND).
func Select(items []Keyed, k int) {
	low, high := 0, len(items)-1
	for low < high && k <= high {
		a, b, c := items[low].Key, items[(low+high)/2].Key, items[high].Key
		pivot := max(min(a, b), min(max(a, b), c))
		i, j := low, high
		for i <= j {
			for items[i].Key < pivot {
				i++
			}
			for items[j].Key > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i++
				j--
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}
