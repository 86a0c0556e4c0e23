package semidefinite

import (
	"slices"

	"github.com/packbound/packbound/bounds/proof"
	"github.com/packbound/packbound/internal/claim"
)

// An archive keeps the certificates that gave the best total, for a proof. The methods
// of a nil archive do nothing.
type archive struct {
	latest, best []proof.Block // of each type
	total        int64
}

// store copies the latest certificate of the type at an index. Calls for different
// types may run at once.
func (a *archive) store(index int, t *binType, c *certificate) {
	if a == nil {
		return
	}
	block := proof.Block{Type: t.index, Dimensions: t.dims, Drop: t.drop, Factor: cloneRows(c.factor), Skew: cloneRows(c.skew), Room: cloneRows(c.room)}
	for _, cut := range c.cuts {
		written := proof.PartitionCut{Weight: cut.weight}
		for _, m := range cut.members {
			written.Copies, written.Signs = append(written.Copies, int(m.copy)), append(written.Signs, int64(m.sign))
		}
		if cut.weight > 0 {
			block.Cuts = append(block.Cuts, written)
		}
	}
	a.latest[index] = block
}

func cloneRows(rows [][]int64) [][]int64 {
	rows = slices.Clone(rows)
	for i, row := range rows {
		rows[i] = slices.Clone(row)
	}
	return rows
}

// note takes the total that the latest certificates prove.
func (a *archive) note(total int64) {
	if a != nil && (a.best == nil || total > a.total) {
		a.best, a.total = slices.Clone(a.latest), total
	}
}

func (a *archive) hand(r *relaxation, prove func(*proof.Proof)) {
	if a.best != nil {
		p := claim.New(r.p, r.bound(a.total))
		p.Semidefinite = &proof.Semidefinite{Shift: r.shift, Blocks: a.best}
		prove(p)
	}
}
