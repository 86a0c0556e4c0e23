package model

import (
	"fmt"
	"iter"
	"math"
)

// inf is the bound of a variable that has none on that side.
var inf = math.Inf(1)

// A Var is a handle to a variable of one model. The zero Var is no variable,
// and using it in a row or an objective is an error of the model. A handle is
// only a position: one from another model is noticed only if it is out of range.
type Var struct{ id int32 }

func varAt(index int) Var { return Var{int32(index) + 1} }

// Index returns v's position in its model, counted from 0 in order of creation.
func (v Var) Index() int { return int(v.id) - 1 }

// Valid reports whether v is a variable and not the zero Var.
func (v Var) Valid() bool { return v.id > 0 }

// A Kind says which values a variable takes between its bounds.
type Kind uint8

// The kinds of variable.
const (
	Continuous Kind = iota
	Integer
	Binary
)

// A Column describes a variable.
type Column struct {
	Name         Label
	Kind         Kind
	Lower, Upper float64
	Cost         float64 // its coefficient in the objective
}

type column struct {
	lower, upper, cost number
	kind               Kind
}

// Binary adds a variable that is 0 or 1.
func (m *Model) Binary(name Label) Var { return m.addVar(name, Binary, 0, 1) }

// Integer adds a variable that takes whole values from lower to upper.
func (m *Model) Integer(name Label, lower, upper float64) Var {
	return m.addVar(name, Integer, lower, upper)
}

// Continuous adds a variable that takes any value from lower to upper.
// Either may be infinite: see [math.Inf].
func (m *Model) Continuous(name Label, lower, upper float64) Var {
	return m.addVar(name, Continuous, lower, upper)
}

func (m *Model) addVar(name Label, kind Kind, lower, upper float64) Var {
	m.fail(m.columnNames.add(name))
	m.columns.push(column{kind: kind})
	v := varAt(m.columns.len - 1)
	m.SetBounds(v, lower, upper)
	return v
}

// Fix sets both bounds of v to value.
func (m *Model) Fix(v Var, value float64) { m.SetBounds(v, value, value) }

// SetBounds replaces the bounds of v. Those of an integer variable are rounded
// inwards, since GLPK refuses fractional ones.
func (m *Model) SetBounds(v Var, lower, upper float64) {
	if !m.holds(v) {
		m.fail(fmt.Errorf("setting bounds: %w", errForeignVar))
		return
	}
	c := m.columns.at(v.Index())
	lo, up := lower, upper
	if c.kind != Continuous {
		lo, up = math.Ceil(lo), math.Floor(up)
	}
	if c.kind == Binary {
		lo, up = max(lo, 0), min(up, 1)
	}
	if lo > up || (lo != -inf && !usable(lo)) || (up != inf && !usable(up)) {
		m.fail(fmt.Errorf("variable %s: cannot lie between %v and %v", m.Column(v).Name, lower, upper))
		return
	}
	c.lower, c.upper = m.numbers.pack(lo), m.numbers.pack(up)
}

// Relax makes every variable continuous between its bounds.
func (m *Model) Relax() {
	for j := range m.columns.len {
		m.columns.at(j).kind = Continuous
	}
}

// Column describes v, which must be a variable of m.
func (m *Model) Column(v Var) Column {
	c := m.columns.at(v.Index())
	return Column{
		Name:  m.columnNames.label(v.Index()),
		Kind:  c.kind,
		Lower: m.numbers.unpack(c.lower),
		Upper: m.numbers.unpack(c.upper),
		Cost:  m.numbers.unpack(c.cost),
	}
}

// Columns yields every variable in order of creation.
func (m *Model) Columns() iter.Seq2[Var, Column] {
	return func(yield func(Var, Column) bool) {
		for j := range m.columns.len {
			if v := varAt(j); !yield(v, m.Column(v)) {
				return
			}
		}
	}
}

func (m *Model) holds(v Var) bool { return v.Valid() && v.Index() < m.columns.len }
