package proof

// The model is an instance in which kerf is part of the sizes, and a cost for being apart
// is a constant less a cost for being together. A class has the least sizes of its items,
// and a colour only if they agree, so every packing of the instance is one of the model,
// at the same cost. A valid instance keeps all sums here within 64 bits.

import (
	"slices"

	"github.com/packbound/packbound/problem"
)

type model struct {
	classes   []class
	bins      []bin
	relations []relation
	copies    int64
	// volume is the total size in each dimension, and unit divides every size there.
	volume, unit []int64
	// Every packing costs constant plus a multiple of step. Rewards and penalties add
	// up the negative and the positive costs of all pairs of copies.
	constant, step, rewards, penalties int64
}

// A class is count copies of an item, or of a group that splits have joined.
type class struct {
	size   []int64
	count  int64
	cost   int64    // of the pairs in one copy
	colors []string // of each item in one copy
}

type bin struct {
	capacity  []int64
	cost      int64
	unlimited bool
	span      // of the bins of this type in the supposed packing
}

// A relation holds for each copy of a with each other copy of b. Relations add up.
type relation struct {
	a, b     int
	cost     int64
	conflict bool
}

func newModel(in *problem.Instance, classOf []int) (*model, error) {
	m := &model{copies: in.Copies(), volume: make([]int64, in.Dims()), unit: make([]int64, in.Dims())}
	if err := m.addClasses(in, classOf); err != nil {
		return nil, err
	}
	for _, source := range in.Bins {
		b := bin{capacity: slices.Clone(source.Capacity), cost: source.Cost, span: span{0, m.copies}}
		if source.Limited {
			b.most = min(b.most, source.Stock)
		}
		b.capacity[0] += in.Kerf
		for d, unit := range m.unit {
			b.capacity[d] -= b.capacity[d] % unit
		}
		b.unlimited = b.most == m.copies
		m.bins, m.step = append(m.bins, b), gcd(m.step, b.cost)
	}
	return m, m.addRelations(in, classOf)
}

func (m *model) addClasses(in *problem.Instance, classOf []int) error {
	if len(classOf) != len(in.Items) {
		return refusal(0, "it is for %d items, and the instance has %d", len(classOf), len(in.Items))
	}
	for i, item := range in.Items {
		if classOf[i] == len(m.classes) {
			m.classes = append(m.classes, class{size: slices.Clone(item.Size), colors: []string{item.Color}})
		}
		if classOf[i] < 0 || classOf[i] >= len(m.classes) {
			return refusal(0, "the class of item %q is not numbered in order", in.ItemID(i))
		}
		c := &m.classes[classOf[i]]
		if c.count += item.Count; c.count > problem.MaxCount {
			return refusal(0, "class %d has more than %d copies", classOf[i], problem.MaxCount)
		}
		for d, size := range item.Size {
			c.size[d] = min(c.size[d], size)
		}
		if c.colors[0] != item.Color {
			c.colors[0] = ""
		}
	}
	for _, c := range m.classes {
		c.size[0] += in.Kerf
		for d, size := range c.size {
			m.volume[d], m.unit[d] = m.volume[d]+size*c.count, gcd(m.unit[d], size)
		}
	}
	for d, unit := range m.unit {
		m.unit[d] = max(1, unit)
	}
	return nil
}

func (m *model) addRelations(in *problem.Instance, classOf []int) error {
	index := map[[2]int]int{}
	for _, pair := range in.Pairs {
		for _, item := range []int{pair.A, pair.B} {
			if m.classes[classOf[item]].count != in.Items[item].Count {
				return refusal(0, "item %q is in a pair, and so must have a class of its own", in.ItemID(item))
			}
		}
		key := [2]int{min(classOf[pair.A], classOf[pair.B]), max(classOf[pair.A], classOf[pair.B])}
		if m.copyPairs(key[0], key[1]) == 0 {
			continue
		}
		if _, known := index[key]; !known {
			index[key], m.relations = len(m.relations), append(m.relations, relation{a: key[0], b: key[1]})
		}
		r := &m.relations[index[key]]
		r.cost, r.conflict = r.cost+pair.Together-pair.Apart, r.conflict || pair.Conflict
		m.constant += pair.Apart * m.copyPairs(r.a, r.b)
	}
	for _, r := range m.relations {
		m.step = gcd(m.step, r.cost)
		m.rewards += min(0, r.cost) * m.copyPairs(r.a, r.b)
		m.penalties += max(0, r.cost) * m.copyPairs(r.a, r.b)
	}
	m.step = max(1, m.step)
	return nil
}

func (m *model) copyPairs(i, j int) int64 {
	if i == j {
		return m.classes[i].count * (m.classes[i].count - 1) / 2
	}
	return m.classes[i].count * m.classes[j].count
}

// below returns the most that a packing which refutes a claim can cost, less the constant.
func (m *model) below(p *Proof) int64 {
	var dearest int64
	for _, b := range m.bins {
		dearest = max(dearest, b.cost)
	}
	ceiling := m.penalties + dearest*m.copies
	if p.Infeasible || p.Bound.Units > m.constant+ceiling {
		return ceiling
	}
	above := max(p.Bound.Units, m.constant+m.rewards) - m.constant - m.rewards
	return m.rewards + (above+m.step-1)/m.step*m.step - m.step
}

// join makes a copy of i and one of j a new class, which has the relations of both.
// The function returned gives the two their copies back.
func (m *model) join(i, j int) (undo func()) {
	a, b, k := m.classes[i], m.classes[j], len(m.classes)
	group := class{size: slices.Clone(a.size), count: 1, cost: a.cost + b.cost, colors: slices.Concat(a.colors, b.colors)}
	for d, size := range b.size {
		group.size[d] += size
	}
	classes := m.classes
	classes[i].count--
	classes[j].count--
	for _, r := range m.relations {
		if r.a == i && r.b == j || r.a == j && r.b == i {
			group.cost += r.cost
		}
		for _, part := range [2]int{i, j} {
			if other := r.a + r.b - part; (r.a == part || r.b == part) && classes[other].count > 0 {
				m.relations = append(m.relations, relation{other, k, r.cost, r.conflict})
			}
		}
	}
	m.classes = append(m.classes, group)
	return func() { classes[i].count, classes[j].count = a.count, b.count }
}

// mostCopies returns the most copies of each class that one bin can hold.
func (m *model) mostCopies() []int64 {
	most := make([]int64, len(m.classes))
	for i, c := range m.classes {
		for t := 0; t < len(m.bins) && most[i] < c.count; t++ {
			fit := c.count
			for d, size := range c.size {
				if size > 0 {
					fit = min(fit, m.bins[t].capacity[d]/size)
				}
			}
			most[i] = max(most[i], fit)
		}
	}
	for _, r := range m.relations {
		if r.a == r.b && r.conflict {
			most[r.a] = min(most[r.a], 1)
		}
	}
	return most
}
