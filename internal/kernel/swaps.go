package kernel

// SwapLanes is the number of partners that [ScreenSwaps] values at once.
const SwapLanes = 8

// Partners describes items that might be swapped out of their bins.
type Partners struct {
	Row    [SwapLanes]int32   // where its bin's row starts in the table of pair costs
	Own    [SwapLanes]int32   // the pair costs that it pays now
	Fine   [SwapLanes]float32 // of its bin, for a unit of fault
	Refund [SwapLanes]float32 // what its bin pays in fines now
}

// Sizes describes the same items in one dimension.
type Sizes struct {
	Size [SwapLanes]float32
	Room [SwapLanes]float32 // in its bin once it has left; negative if that is still overfull
}

// A Swapper is the item that looks for a partner.
type Swapper struct {
	Row, Column int32 // its bin's and its own place in the table
	Fine, Limit float32
	Step        float32   // the fault of the least overflow
	Size, Room  []float32 // by dimension, of which there is at least one
	Pairs       []int32   // its cost with each partner
}

func (s *Swapper) fault(overflow float32) float32 {
	if overflow == 0 {
		return 0
	}
	return overflow + s.Step + float32(overflow*overflow)
}

// The conversions keep a compiler from fusing operations, which would round differently.
func screenSwapsPortable(passed []uint8, s *Swapper, partners []Partners, sizes []Sizes, table []int32) {
	dims := len(s.Size)
	for k := range partners {
		p, block := &partners[k], sizes[k*dims:][:dims]
		passed[k] = 0
		for lane, row := range p.Row {
			var here, there float32
			for d := range block {
				here += max(0, block[d].Size[lane]-s.Room[d])
				there += max(0, s.Size[d]-block[d].Room[lane])
			}
			v := k*SwapLanes + lane
			pairs := table[int(s.Row)+v] + table[row+s.Column] - p.Own[lane] - 2*s.Pairs[v]
			fines := float32(s.Fine*s.fault(here)) + float32(p.Fine[lane]*s.fault(there))
			if row != s.Row && float32(pairs)-p.Refund[lane]+fines < s.Limit {
				passed[k] |= 1 << lane
			}
		}
	}
}

func moveRowPortable(from, to, row []int32) {
	for k, cost := range row {
		from[k] -= cost
		to[k] += cost
	}
}
