package heuristics

// A batchHeap has the most room at its root. container/heap would allocate for
// every push and pop.
type batchHeap []batch

func (h *batchHeap) push(b batch) {
	*h = append(*h, b)
	h.raise(len(*h)-1, b)
}

func (h batchHeap) raise(at int, b batch) {
	for ; at > 0 && h[(at-1)/2].room < b.room; at = (at - 1) / 2 {
		h[at] = h[(at-1)/2]
	}
	h[at] = b
}

func (h *batchHeap) pop() batch {
	all, last := *h, len(*h)-1
	root, hole := all[0], 0
	for child := 1; child < last; child = 2*hole + 1 {
		if child+1 < last && all[child+1].room > all[child].room {
			child++
		}
		all[hole], hole = all[child], child
	}
	all.raise(hole, all[last])
	*h = all[:last]
	return root
}
