package semidefinite

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/packbound/packbound/internal/cover"
	"github.com/packbound/packbound/internal/crew"
	"github.com/packbound/packbound/internal/kernel"
	"github.com/packbound/packbound/internal/wide"
	"github.com/packbound/packbound/problem/normal"
)

const (
	// costBits is the length of the largest cost in fixed point. It leaves room
	// below termLimit for multipliers of 128 times that cost.
	costBits = 33
	// sizeBits is the most bits kept of a capacity, so that its integer multiplier is fine enough.
	sizeBits = 16
	// maxDims is how many dimensions of a bin type are kept, tightest first.
	maxDims = kernel.TileColumns
)

// A relaxation is a problem with one index for each copy and with numbers of
// limited length. Sizes and costs are rounded down and colours are left out, so
// every packing remains one, and costs no more.
type relaxation struct {
	p      *normal.Problem
	copies int
	// Costs are multiplied by 2^shift, where shift may be negative.
	shift int
	// halves holds half the cost of each ordered pair of copies, by rows.
	halves []int64
	types  []*binType
	// fewest is a number of bins that every packing reaches.
	fewest int64
}

// A binType is a bin type of the relaxation.
type binType struct {
	index       int // in the problem
	cost, stock int64
	// The dimensions that are kept, and the low bits that the sizes in each have lost.
	dims, drop []int
	capacity   []int64
	// size holds the size of each copy, or nil if it does not fit.
	size [][]int64
	// joins says, by rows, whether two different copies can share such a bin.
	joins []bool
}

// relax returns the relaxation of p, or nil if the worker is stopped.
func relax(w *crew.Worker, p *normal.Problem) *relaxation {
	var itemOf []int
	var largest int64
	for i, item := range p.Items {
		itemOf = append(itemOf, slices.Repeat([]int{i}, int(item.Count))...)
		for _, link := range item.Links {
			largest = max(largest, link.Cost, -link.Cost)
		}
	}
	var bins []int
	for t, bin := range p.Bins {
		if bin.Stock == 0 {
			continue
		}
		if !w.Spend(int64(len(p.Bins) * p.Dims)) {
			return nil
		}
		if !replaceable(p, t) {
			bins, largest = append(bins, t), max(largest, bin.Cost)
		}
	}
	n := len(itemOf)
	r := &relaxation{p: p, copies: n, shift: costBits - bits.Len64(uint64(largest)), halves: make([]int64, n*n), fewest: cover.FewestBins(p)}
	costs := make([]int64, len(p.Items))
	for i, item := range itemOf {
		clear(costs)
		for _, link := range p.Items[item].Links {
			costs[link.Item] = shifted(link.Cost, r.shift-1)
		}
		for j, other := range itemOf {
			r.halves[i*n+j] = costs[other]
		}
		r.halves[i*n+i] = 0
	}
	for _, bin := range bins {
		t := r.newType(w, bin, itemOf)
		if t == nil {
			return nil
		}
		r.types = append(r.types, t)
	}
	return r
}

// replaceable reports whether another type, of unlimited stock, is as large as t
// and as cheap. Of equal types the first is kept.
func replaceable(p *normal.Problem, t int) bool {
	covers := func(a, b normal.BinType) bool {
		return a.Stock >= p.Copies && a.Cost <= b.Cost && normal.Fits(b.Capacity, a.Capacity)
	}
	for u, other := range p.Bins {
		if covers(other, p.Bins[t]) && (u < t || !covers(p.Bins[t], other)) {
			return true
		}
	}
	return false
}

func (r *relaxation) newType(w *crew.Worker, index int, itemOf []int) *binType {
	p, n, bin := r.p, r.copies, r.p.Bins[index]
	t := &binType{index: index, cost: shifted(bin.Cost, r.shift), stock: min(bin.Stock, p.Copies), size: make([][]int64, n), joins: make([]bool, n*n)}
	t.dims = tightest(p, bin)
	for _, d := range t.dims {
		t.drop = append(t.drop, max(0, bits.Len64(uint64(bin.Capacity[d]))-sizeBits))
	}
	// A sum of sizes that are rounded down is at most the capacity rounded down.
	shorten := func(size []int64) []int64 {
		short := make([]int64, len(t.dims))
		for k, d := range t.dims {
			short[k] = size[d] >> t.drop[k]
		}
		return short
	}
	t.capacity = shorten(bin.Capacity)
	room, conflicts := make([]int64, p.Dims), make([]bool, len(p.Items))
	for i, index := range itemOf {
		item := &p.Items[index]
		if !w.Spend(int64(n * (3 + p.Dims))) {
			return nil
		}
		if !normal.Fits(item.Size, bin.Capacity) {
			continue
		}
		t.size[i] = shorten(item.Size)
		for d := range room {
			room[d] = bin.Capacity[d] - item.Size[d]
		}
		clear(conflicts)
		for _, other := range item.Conflicts {
			conflicts[other] = true
		}
		for j, other := range itemOf {
			t.joins[i*n+j] = j != i && !conflicts[other] && normal.Fits(p.Items[other].Size, room)
		}
	}
	return t
}

// tightest lists up to maxDims dimensions in which bin has room, tightest first.
func tightest(p *normal.Problem, bin normal.BinType) []int {
	var dims []int
	for d, capacity := range bin.Capacity {
		if capacity > 0 {
			dims = append(dims, d)
		}
	}
	slices.SortFunc(dims, func(a, b int) int {
		return cmp.Or(wide.CompareProducts(p.TotalSize[b], bin.Capacity[a], p.TotalSize[a], bin.Capacity[b]), a-b)
	})
	return dims[:min(len(dims), maxDims)]
}

// hopeless reports whether a copy fits no type, or the stock is too small.
func (r *relaxation) hopeless() bool {
	for i := range r.copies {
		if !slices.ContainsFunc(r.types, func(t *binType) bool { return t.size[i] != nil }) {
			return true
		}
	}
	var stock int64
	for _, t := range r.types {
		stock += t.stock
	}
	return stock < r.fewest
}

// shifted returns x·2^shift, rounded down.
func shifted(x int64, shift int) int64 {
	if shift < 0 {
		return x >> -shift
	}
	return x << shift
}
