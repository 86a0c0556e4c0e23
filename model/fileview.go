package model

// What every file format sees of a model: an objective to minimise, and no constant.

import "iter"

// sign is the factor that turns the objective into one to minimise.
func (m *Model) sign() float64 {
	if m.maximize {
		return -1
	}
	return 1
}

// hasConstantColumn reports whether files end their variables with one fixed at
// 1. It carries the objective's constant, which readers of MPS drop or negate,
// and it gives a row or a variable to a model with none, which readers refuse.
func (m *Model) hasConstantColumn() bool {
	return m.constant != 0 || m.columns.len == 0 || m.rows.len == 0
}

// label returns the name of a variable of the file.
func (p *printer) label(v Var) Label {
	if v.Index() == p.m.columns.len {
		return Name(constantName)
	}
	return p.m.columnNames.label(v.Index())
}

// columns yields the variables of the file, with their costs to minimise.
func (p *printer) columns() iter.Seq2[Var, Column] {
	return func(yield func(Var, Column) bool) {
		for v, c := range p.m.Columns() {
			c.Cost *= p.m.sign()
			if p.err != nil || !yield(v, c) {
				return
			}
		}
		if !p.m.hasConstantColumn() {
			return
		}
		constant := Column{Name(constantName), Continuous, 1, 1, p.m.sign() * p.m.constant}
		// Given a continuous variable with a cost and no row, lp_solve 5.5.2.5
		// calls its first integer solution optimal.
		if p.m.Size().Integers > 0 {
			constant.Kind = Integer
		}
		yield(varAt(p.m.columns.len), constant)
	}
}

// rows yields the rows of the file.
func (p *printer) rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for _, r := range p.m.Rows() {
			if p.err != nil || !yield(r) {
				return
			}
		}
		if p.m.rows.len == 0 {
			yield(Row{Name(constantName), []Term{{1, varAt(p.m.columns.len)}}, Equal, 1})
		}
	}
}
