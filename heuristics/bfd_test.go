package heuristics

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/packbound/packbound/incumbent"
	"github.com/packbound/packbound/internal/crew"
	"github.com/packbound/packbound/internal/oracle"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/normal"
)

// plainBestFit packs one copy at a time into bins of the first type, and returns their loads.
func plainBestFit(p *normal.Problem) (loads []int64) {
	var sizes []int64
	for _, item := range p.Items {
		sizes = append(sizes, slices.Repeat(item.Size, int(item.Count))...)
	}
	slices.Sort(sizes)
	for _, size := range slices.Backward(sizes) {
		if b, _ := slices.BinarySearch(loads, p.Bins[0].Capacity[0]-size+1); b > 0 {
			loads[b-1] += size
		} else {
			loads = append(loads, size)
		}
		slices.Sort(loads)
	}
	return loads
}

func TestBatchesLoadBinsAsSingleCopiesWould(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := normalized(t, oracle.Draw(t, oracle.Counts|oracle.Huge, 200))
		packing, found := runRecord(t, aBFD, p, 0, 1e9).Best()
		if !found {
			t.Skip("an item is too large")
		}
		var loads []int64
		for _, bin := range packing {
			var load int64
			for _, entry := range bin.Items {
				load += entry.Copies * p.Items[entry.Item].Size[0]
			}
			loads = append(loads, slices.Repeat([]int64{load}, int(bin.Count))...)
		}
		slices.Sort(loads)
		if want := plainBestFit(p); !slices.Equal(loads, want) {
			t.Fatalf("loads %v, want %v", loads, want)
		}
	})
}

func TestCompositeIsTheBestOfItsParts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := normalized(t, oracle.Draw(t, oracle.Counts|oracle.BinTypes|oracle.Stock, 40))
		cost := func(method Method) int64 { return runRecord(t, method, p, 0, 1e9).Cutoff() }
		if got, want := cost(compBFD), min(cost(aBFD), cost(lbBFD), cost(iterBFD)); got != want {
			t.Fatalf("cost %d, want %d", got, want)
		}
	})
}

func TestBestFitKeepsCountsAsNumbers(t *testing.T) {
	const many = problem.MaxCount
	p := normalized(t, &problem.Instance{
		Bins:  []problem.BinType{{Capacity: []int64{12}, Cost: 10}, {Capacity: []int64{7}, Cost: 9}},
		Items: []problem.Item{{Size: []int64{7}, Count: many}, {Size: []int64{5}, Count: many / 2}},
	})
	w, best := crew.From(t.Context()), incumbent.New(p, nil)
	compBFD.Run(w.Context(), p, best, Options{Seed: 1})
	if want := int64(many / 2 * (10 + 9)); best.Cutoff() != want || w.Spent() > 1e7 {
		t.Fatalf("cost %d after %d work, want %d", best.Cutoff(), w.Spent(), want)
	}
}
