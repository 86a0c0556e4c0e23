//go:build !amd64

package kernel

// ScreenSwaps sets a bit of passed for each partner with which a swap costs less than the limit.
func ScreenSwaps(passed []uint8, s *Swapper, partners []Partners, sizes []Sizes, table []int32) {
	screenSwapsPortable(passed, s, partners, sizes, table)
}

// MoveRow subtracts row from one list and adds it to another.
func MoveRow(from, to, row []int32) { moveRowPortable(from, to, row) }
