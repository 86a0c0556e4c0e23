package model_test

import (
	"bytes"
	"encoding/xml"
	"flag"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/packbound/packbound/model"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

var name = model.Name

// fixtures each show how the formats deal with one kind of quirk.
var fixtures = map[string]func(m *model.Model){
	"bounds": func(m *model.Model) {
		m.Continuous(name("plain"), 0, math.Inf(1))
		m.Continuous(name("loose"), math.Inf(-1), math.Inf(1))
		m.Integer(name("count"), 0, math.Inf(1))
		m.Integer(name("inward"), -2.5, 3.5)
		m.Continuous(name("negative"), math.Inf(-1), -2)
		one := m.Binary(name("one"))
		m.Fix(one, 1)
		m.Add(name("single"), one.Le(1))
	},
	"constant": func(m *model.Model) {
		x, y := m.Binary(name("x")), m.Binary(name("y"))
		m.Add(name("moved"), x.Plus(model.Const(3)).Plus(x).AtLeast(y.Minus(model.Const(1))))
		m.Add(name("cancelled"), x.Minus(x).Eq(0))
		m.Maximize(x.Times(0.1).Plus(y.Times(1e15)).Plus(model.Const(7)))
	},
	"empty": func(m *model.Model) { m.Comment("two\nlines, a\ttab") },
	"quadratic": func(m *model.Model) {
		x, y := m.Binary(name("x")), m.Binary(name("y"))
		m.Add(name("one"), x.Plus(y).Ge(1))
		m.Minimize(x, model.Product{Coef: 3, U: x, V: x}, model.Product{Coef: -1, U: y, V: x}, model.Product{Coef: -4, U: x, V: y})
	},
}

func fixture(title string) *model.Model {
	m := model.New(title)
	fixtures[title](m)
	return m
}

func compare(t *testing.T, got []byte, folder, file string) {
	t.Helper()
	path := filepath.Join("testdata", folder, file)
	if *update {
		if err := os.WriteFile(path, got, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil || !bytes.Equal(got, bytes.ReplaceAll(want, []byte("\r"), nil)) {
		t.Errorf("%s: %v; got:\n%s\nwant:\n%s", path, err, got, want)
	}
}

func TestModelFixtures(t *testing.T) {
	for title := range fixtures {
		for _, format := range formats {
			var text bytes.Buffer
			err := fixture(title).Write(t.Context(), &text, format)
			if refused := title == "quadratic" && format == model.LPSolve; refused != (err != nil) {
				t.Errorf("%s as %s: %v", title, format, err)
			} else if !refused {
				compare(t, text.Bytes(), string(format), title+format.Extension())
			}
		}
	}
}

func TestStartFixtures(t *testing.T) {
	for _, format := range []model.StartFormat{model.StartHiGHS, model.StartCBC, model.StartSCIP, model.StartGurobi, model.StartCPLEX} {
		var text bytes.Buffer
		if err := fixture("constant").WriteStart(t.Context(), &text, format, model.Point{1, 0}); err != nil {
			t.Fatal(err)
		}
		compare(t, text.Bytes(), "start", string(format)+format.Extension())
		if format != model.StartCPLEX {
			continue
		}
		var doc struct {
			Variables []struct{} `xml:"CPLEXSolution>variables>variable"`
		}
		if err := xml.Unmarshal(text.Bytes(), &doc); err != nil || len(doc.Variables) != 3 {
			t.Errorf("CPLEX's start has %d variables, want 3: %v", len(doc.Variables), err)
		}
	}
}
