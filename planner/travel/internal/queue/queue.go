// Package queue is the priority queue of the shortest-way searches.
// Unlike container/heap, it neither boxes its items nor calls through an interface.
package queue

// Min is a binary heap of numbered things. The zero value is empty.
type Min []item

type item struct {
	key float64
	id  int32
}

// Push adds an id, which may be in the queue already.
func (q *Min) Push(id int32, key float64) {
	*q = append(*q, item{})
	h, i := *q, len(*q)-1
	for ; i > 0 && h[(i-1)/2].key > key; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = item{key, id}
}

// Pop removes the id with the least key.
func (q *Min) Pop() (id int32, key float64) {
	h := *q
	top, last, n := h[0], h[len(h)-1], len(h)-1
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].key < h[child].key {
			child++
		}
		if h[child].key >= last.key {
			break
		}
		h[i], i = h[child], child
	}
	h[i], *q = last, h[:n]
	return top.id, top.key
}
