package proof

import (
	"io"
	"strings"
	"testing"
)

// chain splits on the bins so many times, and is a true proof for the instance three.
func chain(t *testing.T, splits int) *Proof {
	p := read(t, claimThree+eachAlone)
	for range splits {
		p.Root = Node{Bins: &BinSplit{Most: 1, More: p.Root}}
	}
	return p
}

func TestForgedDepth(t *testing.T) {
	p := chain(t, MaxDepth+1)
	wantRefusal(t, Check(t.Context(), instance(three), p, Options{}), "splits deep")
	wantRefusal(t, Write(io.Discard, p), "splits deep")
	deep := text(claimThree + strings.Repeat("split-bins 0 1;volume;", MaxDepth+1) + "volume;")
	_, err := Read(strings.NewReader(deep), Options{})
	wantRefusal(t, err, "splits deep")
}

func TestDeepestTree(t *testing.T) {
	if err := Check(t.Context(), instance(three), reread(t, chain(t, MaxDepth)), Options{}); err != nil {
		t.Error(err)
	}
	loop := read(t, claimThree+"split-bins 0 3;volume;volume;")
	loop.Root.Bins.Fewer = loop.Root
	wantRefusal(t, Check(t.Context(), instance(three), loop, Options{}), "splits deep")
	wantRefusal(t, Write(io.Discard, loop), "splits deep")
}
