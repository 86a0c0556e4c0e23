package problem

import (
	"cmp"
	"iter"
	"slices"
)

// Arrange yields the contents of a valid bin in an order in which no two neighbours have
// one colour. In a bin without colours the copies of an item stay one entry. Otherwise
// each copy is an entry, and memory does not grow with their number.
func (in *Instance) Arrange(bin Bin) iter.Seq[Entry] {
	if !slices.ContainsFunc(bin.Items, func(e Entry) bool { return in.Items[e.Item].Color != "" }) {
		return slices.Values(bin.Items)
	}
	return func(yield func(Entry) bool) {
		dealt, copies := in.byColor(bin)
		// Dealing the colours, most frequent first, to the even places and then to
		// the odd ones keeps each colour's copies at least two places apart.
		hands := [2]hand{{entries: dealt}, {entries: dealt, used: (copies + 1) / 2}}
		for place := range copies {
			if !yield(Entry{Item: hands[place%2].next(), Copies: 1}) {
				return
			}
		}
	}
}

// byColor returns a bin's entries by colour, the most frequent first and those
// without one last.
func (in *Instance) byColor(bin Bin) (entries []Entry, copies int64) {
	type group struct {
		first  int
		copies int64
	}
	groups := map[string]group{}
	for k, entry := range bin.Items {
		copies += entry.Copies
		if color := in.Items[entry.Item].Color; color != "" {
			groups[color] = group{cmp.Or(groups[color].first, k+1), groups[color].copies + entry.Copies}
		}
	}
	return slices.SortedStableFunc(slices.Values(bin.Items), func(a, b Entry) int {
		x, y := groups[in.Items[a.Item].Color], groups[in.Items[b.Item].Color]
		return cmp.Or(cmp.Compare(y.copies, x.copies), cmp.Compare(x.first, y.first))
	}), copies
}

// A hand deals the copies of some entries, of which the first used are gone.
type hand struct {
	entries []Entry
	used    int64
}

func (h *hand) next() int {
	for h.used >= h.entries[0].Copies {
		h.used, h.entries = h.used-h.entries[0].Copies, h.entries[1:]
	}
	h.used++
	return h.entries[0].Item
}
