package proof

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"strconv"
)

// Write writes a proof as gzipped text.
func Write(w io.Writer, p *Proof) error {
	// Digits gain little from more than this, and it cannot pass the ratio that Read allows.
	zipped, err := gzip.NewWriterLevel(w, gzip.HuffmanOnly)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(zipped)
	writeLine(out, magic, Version)
	writeLine(out, "cost-places", p.Bound.Places)
	if p.Infeasible {
		out.WriteString("infeasible\n")
	} else {
		out.WriteString("bound " + p.Bound.String() + "\n")
	}
	writeLine(out, "classes", p.Classes...)
	if p.Semidefinite != nil {
		p.Semidefinite.write(out)
	} else {
		p.Root.write(out)
	}
	out.WriteString("end\n")
	return errors.Join(out.Flush(), zipped.Close())
}

func writeLine[T int | int64](out *bufio.Writer, word string, numbers ...T) {
	out.WriteString(word)
	for _, number := range numbers {
		out.Write(strconv.AppendInt(append(out.AvailableBuffer(), ' '), int64(number), 10))
	}
	out.WriteByte('\n')
}

func (n *Node) write(out *bufio.Writer) {
	for _, fixing := range n.Fixings {
		fixing.Duals.write(out)
		writeLine(out, "fix", fixing.Threshold, fixing.Patterns)
	}
	switch {
	case n.Duals != nil:
		n.Duals.write(out)
		out.WriteString("close\n")
	case n.Bins != nil:
		writeLine(out, "split-bins", int64(n.Bins.Type), n.Bins.Most)
		n.Bins.Fewer.write(out)
		n.Bins.More.write(out)
	case n.Pair != nil:
		writeLine(out, "split-pair", n.Pair.A, n.Pair.B)
		n.Pair.Apart.write(out)
		n.Pair.Together.write(out)
	default:
		out.WriteString("volume\n")
	}
}

func (d *Duals) write(out *bufio.Writer) {
	writeLine(out, "duals", d.Shift)
	writeLine(out, "class-prices", d.Class...)
	writeLine(out, "bin-prices", d.Bin...)
	for _, cut := range d.Cuts {
		writeLine(out, "cut", cut.Toll, cut.Limit)
		writeLine(out, "members", cut.Classes...)
	}
}

func (s *Semidefinite) write(out *bufio.Writer) {
	rows := func(word string, matrix [][]int64) {
		for _, row := range matrix {
			writeLine(out, word, row...)
		}
	}
	writeLine(out, "semidefinite", s.Shift)
	for _, block := range s.Blocks {
		writeLine(out, "block", block.Type)
		writeLine(out, "dimensions", block.Dimensions...)
		writeLine(out, "drop", block.Drop...)
		rows("factor", block.Factor)
		rows("skew", block.Skew)
		rows("room", block.Room)
		for _, cut := range block.Cuts {
			writeLine(out, "partition", cut.Weight)
			writeLine(out, "members", cut.Copies...)
			writeLine(out, "signs", cut.Signs...)
		}
	}
}
