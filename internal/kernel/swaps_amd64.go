package kernel

// ScreenSwaps sets a bit of passed for each partner, in another bin, with which a swap
// changes pair costs and fines by less than the limit. A bin whose overflows add up
// to x > 0 pays its fine times Step + x + x². The table holds each item's pair costs in
// each bin, and every Row must lie within it. Sizes is by block of partners, then dimension.
func ScreenSwaps(passed []uint8, s *Swapper, partners []Partners, sizes []Sizes, table []int32) {
	if !useAVX2 || len(partners) == 0 {
		screenSwapsPortable(passed, s, partners, sizes, table)
		return
	}
	n, dims := len(partners), len(s.Size)
	_, _, _, _, _ = passed[n-1], sizes[n*dims-1], s.Room[dims-1], s.Pairs[n*SwapLanes-1], table[int(s.Row)+n*SwapLanes-1]
	screenSwapsAVX2(&passed[0], s, &partners[0], n, &sizes[0], &table[0])
}

// MoveRow subtracts row from one list and adds it to another. Its length is a multiple of [SwapLanes].
func MoveRow(from, to, row []int32) {
	from, to = from[:len(row)], to[:len(row)]
	if !useAVX2 || len(row) == 0 {
		moveRowPortable(from, to, row)
		return
	}
	moveRowAVX2(&from[0], &to[0], &row[0], len(row)/SwapLanes)
}

//go:noescape
func screenSwapsAVX2(passed *uint8, s *Swapper, partners *Partners, n int, sizes *Sizes, table *int32)

//go:noescape
func moveRowAVX2(from, to, row *int32, blocks int)
