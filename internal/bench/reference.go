package bench

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/packbound/packbound"
	"github.com/packbound/packbound/internal/textfile"
	"github.com/packbound/packbound/problem"
	"github.com/packbound/packbound/problem/format"
)

const referenceName = "reference.csv"

// A Reference is the best published bound and packing of an instance; nil is none.
type Reference struct {
	Lower *problem.Decimal `json:"best_lower,omitempty"`
	Upper *problem.Decimal `json:"best_upper,omitempty"`
}

// references returns the reference of each file: from the table given, or else
// from the one in the file's folder or in that folder's parent.
func references(files []string, given string) ([]Reference, error) {
	tables := map[string]map[string]Reference{}
	found := make([]Reference, len(files))
	for k, file := range files {
		path := given
		for _, folder := range []string{".", ".."} {
			candidate := filepath.Join(filepath.Dir(file), folder, referenceName)
			if _, err := os.Stat(candidate); path == "" && err == nil {
				path = candidate
			}
		}
		if path != "" && tables[path] == nil {
			var err error
			if tables[path], err = readReferences(path); err != nil {
				return nil, err
			}
		}
		found[k] = tables[path][instanceName(file)]
	}
	return found, nil
}

func readReferences(path string) (map[string]Reference, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if text, err = textfile.Read(bytes.NewReader(text)); err != nil {
		return nil, &format.Error{File: path, Err: err}
	}
	r := csv.NewReader(bytes.NewReader(text))
	header, _ := r.Read() // an unreadable header lacks the columns
	var columns [3]int
	for k, name := range []string{"instance", "best_lower", "best_upper"} {
		columns[k] = slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), name) })
		if columns[k] < 0 {
			return nil, &format.Error{File: path, Line: 1, Err: fmt.Errorf("there is no column %q", name)}
		}
	}
	table := map[string]Reference{}
	for {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return table, nil
		} else if err != nil {
			return nil, &format.Error{File: path, Err: err}
		}
		name := strings.TrimSpace(row[columns[0]])
		lower, lowerErr := optionalDecimal(row[columns[1]])
		upper, upperErr := optionalDecimal(row[columns[2]])
		if err = errors.Join(lowerErr, upperErr); name != "" && table[name] != (Reference{}) {
			err = fmt.Errorf("%q is listed twice", name)
		}
		if line, _ := r.FieldPos(0); err != nil {
			return nil, &format.Error{File: path, Line: line, Err: err}
		}
		table[name] = Reference{Lower: lower, Upper: upper}
	}
}

func optionalDecimal(cell string) (*problem.Decimal, error) {
	if cell = strings.TrimSpace(cell); cell == "" {
		return nil, nil
	}
	d, err := problem.ParseDecimal(cell)
	return &d, err
}

// contradiction says how a record and its reference cannot both be right, if so.
func (r Record) contradiction() string {
	switch {
	case r.Upper != nil && r.Status == packbound.Infeasible:
		return fmt.Sprintf("infeasible, but the reference has a packing of %v", r.Upper)
	case compare(r.LowerBound, r.Upper) > 0:
		return fmt.Sprintf("the lower bound %v is above the reference's packing of %v", r.LowerBound, r.Upper)
	case compare(r.Objective, r.Lower) < 0:
		return fmt.Sprintf("the packing of %v is below the reference's lower bound %v", r.Objective, r.Lower)
	}
	return ""
}

// compare orders two decimals exactly. It returns 0 if either is missing.
func compare(a, b *problem.Decimal) int {
	if a == nil || b == nil {
		return 0
	}
	x, _ := new(big.Rat).SetString(a.String())
	y, _ := new(big.Rat).SetString(b.String())
	return x.Cmp(y)
}
