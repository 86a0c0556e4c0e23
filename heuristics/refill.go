package heuristics

// Refilling is for one dimension and one bin type when a better packing has almost no
// room to waste. It keeps only bins that are nearly full, and leaves the other copies
// free. A step fills a new bin with free copies and one last copy of just the right
// size, found by binary search; if that copy was in a bin, the bin is freed. So the
// free copies keep changing and rarely grow in number, until they fit together.
// It is Stinson's hill-climbing for triple systems, carried over to bins.

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/packbound/packbound/incumbent"
	"github.com/packbound/packbound/internal/crew"
	"github.com/packbound/packbound/internal/wide"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

var refill = Method{
	Name:    "refill",
	Summary: "walks among nearly full bins, for one dimension with almost no waste",
	Applies: func(p *normal.Problem) error {
		switch {
		case p.Dims > 1 || len(p.Bins) > 1 || p.HasPairCosts() || p.HasConflicts:
			return errors.New("it takes one dimension and one bin type, with no pair costs or conflicts")
		case p.Copies > maxRefillCopies:
			return errors.New("there are too many copies")
		}
		return nil
	},
	Run: runRefill,
}

const (
	maxRefillCopies = 1_000_000
	// maxRefillBin is the most copies that a step puts in a bin. Fuller bins are easy to fill.
	maxRefillBin = 32
	// refillWaste is the most waste for each bin, as a part of the capacity, at which the walk is tried.
	refillWaste = 200
	// refillPatience, times the square of the empty bins, is the steps without progress
	// after which one more bin is freed: the walk may be going round in a circle.
	refillPatience = 600
	// refillSteps is the steps for each copy after which it gives way to other methods.
	refillSteps = 20_000
	isFree      = -1
)

type refiller struct {
	random   *rand.Rand
	capacity int64
	copies   []refillCopy // by rising size
	sizes    []int64
	free     []int32
	bins     [][]int32
	empty    []int32 // the numbers of the bins not in use
	waste    int64   // that may still be spent
	// surplus is how far the free copies of the commonest colour outnumber the other
	// free copies. The empty bins can absorb one each.
	surplus int
	trial   []int32
}

type refillCopy struct {
	item, color int
	bin, place  int32 // its bin, or else its place among the free
	lean        int   // its part of the surplus
}

func runRefill(ctx context.Context, p *normal.Problem, best *incumbent.Record, options Options) {
	w, bin := crew.From(ctx), p.Bins[0]
	if !best.State().Found {
		greedy.Run(ctx, p, best, options)
	}
	if bin.Cost == 0 || bin.Capacity[0] == 0 {
		return
	}
	// It aims at the bound, which is where waste is scarce.
	fewest := func() int64 { return (best.Bound() - p.Constant) / bin.Cost }
	for bins := int64(0); w.Spend(0) && !best.Closed() && bins < fewest(); {
		bins = fewest()
		room := wide.Mul(bins, bin.Capacity[0])
		if waste := room - p.TotalSize[0]; waste < 0 || waste > room/refillWaste || bins > bin.Stock || p.Copies > bins*maxRefillBin/2 {
			return
		}
		r := newRefiller(p, int(bins), room-p.TotalSize[0], options.Seed)
		for step, stale := int64(0), 0; step < refillSteps*p.Copies && w.Spend(int64(60+20*len(r.trial))) && fewest() == bins; step++ {
			empty := len(r.empty)
			if r.step(); len(r.empty) < empty {
				stale = 0
			} else if stale++; stale > refillPatience*empty*empty {
				r.release(r.random.Int32N(int32(bins)))
				stale = 0
			}
			if len(r.free) == 0 {
				best.Offer("refill", r.packing())
				return
			}
		}
	}
}

func newRefiller(p *normal.Problem, bins int, waste int64, seed uint64) *refiller {
	r := &refiller{random: rand.New(rand.NewPCG(seed, 4)), capacity: p.Bins[0].Capacity[0], bins: make([][]int32, bins), waste: waste}
	counts := make([]int64, p.Colors+1)
	order := make([]int, len(p.Items))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(p.Items[a].Size[0], p.Items[b].Size[0]), a-b) })
	for _, i := range order {
		item := &p.Items[i]
		counts[item.Color] += item.Count * int64(min(1, item.Color))
		for range item.Count {
			r.copies = append(r.copies, refillCopy{item: i, color: item.Color, lean: -1})
		}
	}
	commonest := slices.Index(counts, slices.Max(counts))
	for k := range r.copies {
		if c := &r.copies[k]; c.color == commonest && commonest > 0 {
			c.lean = 1
		}
		r.sizes = append(r.sizes, p.Items[r.copies[k].item].Size[0])
		r.setFree(int32(k))
	}
	for b := range bins {
		r.empty = append(r.empty, int32(b))
	}
	return r
}

func (r *refiller) setFree(k int32) {
	c := &r.copies[k]
	c.bin, c.place, r.free, r.surplus = isFree, int32(len(r.free)), append(r.free, k), r.surplus+c.lean
}

// tally returns the room that some copies leave in a bin, and their part of the surplus.
func (r *refiller) tally(copies []int32) (room int64, lean int) {
	room = r.capacity
	for _, k := range copies {
		room, lean = room-r.sizes[k], lean+r.copies[k].lean
	}
	return room, lean
}

func (r *refiller) release(b int32) {
	if len(r.bins[b]) == 0 {
		return
	}
	room, _ := r.tally(r.bins[b])
	for _, k := range r.bins[b] {
		r.setFree(k)
	}
	r.bins[b], r.empty, r.waste = r.bins[b][:0], append(r.empty, b), r.waste+room
}

// step tries to fill a bin.
func (r *refiller) step() {
	room, smallest, largest := r.capacity, r.sizes[0], r.sizes[len(r.sizes)-1]
	r.trial = r.trial[:0]
	// Free copies are drawn without replacement, until one more could end the bin.
	for drawn := 0; drawn < len(r.free) && drawn < 2*len(r.trial)+8 && len(r.trial) < maxRefillBin; drawn++ {
		r.swapFree(drawn, drawn+r.random.IntN(len(r.free)-drawn))
		if k := r.free[drawn]; r.sizes[k] <= room-smallest {
			if r.trial, room = append(r.trial, k), room-r.sizes[k]; room <= largest && r.random.IntN(4) > 0 {
				break
			}
		}
	}
	last, ok := r.lastCopy(room)
	if !ok || len(r.empty) == 0 {
		return
	}
	r.trial = append(r.trial, last)
	room, lean := r.tally(r.trial)
	// Each empty bin may waste about its share.
	waste, surplus, empty, old := r.waste, r.surplus-lean, len(r.empty)-1, r.copies[last].bin
	allowed := min(waste, 2*waste/int64(len(r.empty)))
	if old != isFree {
		oldRoom, oldLean := r.tally(r.bins[old])
		allowed, surplus, empty = oldRoom+waste/int64(len(r.empty)+1)/2, surplus+oldLean, empty+1
	}
	if room > allowed || surplus > empty || !r.alternates() {
		return
	}
	if old != isFree {
		r.release(old)
	}
	r.close(room)
}

func (r *refiller) swapFree(a, b int) {
	r.free[a], r.free[b] = r.free[b], r.free[a]
	r.copies[r.free[a]].place, r.copies[r.free[b]].place = int32(a), int32(b)
}

// lastCopy returns one of the largest copies that fit the room, a free one if it can.
func (r *refiller) lastCopy(room int64) (last int32, ok bool) {
	const tries = 6
	end, _ := slices.BinarySearch(r.sizes, room+1)
	if end == 0 {
		return 0, false
	}
	for _, k := range r.free[:min(len(r.free), 3*tries)] {
		if r.sizes[k] <= room && room-r.sizes[k] <= r.waste/int64(len(r.empty)+1) && !slices.Contains(r.trial, k) {
			return k, true
		}
	}
	begin, _ := slices.BinarySearch(r.sizes[:end], r.sizes[end-1])
	for range min(tries, end-begin) {
		if k := int32(begin + r.random.IntN(end-begin)); !slices.Contains(r.trial, k) {
			if last, ok = k, true; r.copies[k].bin == isFree {
				break
			}
		}
	}
	return last, ok
}

func (r *refiller) alternates() bool {
	for _, k := range r.trial {
		alike := 0
		for j := 0; j < len(r.trial) && r.copies[k].color != 0; j++ {
			if r.copies[r.trial[j]].color == r.copies[k].color {
				alike++
			}
		}
		if 2*alike > len(r.trial)+1 {
			return false
		}
	}
	return true
}

// close puts the trial's copies, which are free, into an empty bin.
func (r *refiller) close(room int64) {
	b := r.empty[len(r.empty)-1]
	r.empty, r.bins[b], r.waste = r.empty[:len(r.empty)-1], append(r.bins[b], r.trial...), r.waste-room
	for _, k := range r.trial {
		r.swapFree(int(r.copies[k].place), len(r.free)-1)
		r.free, r.copies[k].bin, r.surplus = r.free[:len(r.free)-1], b, r.surplus-r.copies[k].lean
	}
}

func (r *refiller) packing() (packing problem.Packing) {
	for _, copies := range r.bins {
		bin := problem.Bin{Count: 1}
		for _, k := range copies {
			bin.Items = append(bin.Items, problem.Entry{Item: r.copies[k].item, Copies: 1})
		}
		packing = append(packing, bin)
	}
	return packing.Merged()
}
