package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A table is a grid below its header.
type table struct {
	*grid
	kind    *tableKind
	header  row
	columns []*column
	mark    DecimalMark
	remarks []string
}

type column struct {
	meaning
	index            int
	title, key, unit string
	// use says how the column is read. It is empty for one that is ignored.
	use string
}

// chosen is the rank of a column that the user has given its role.
const chosen = -1

func (c *column) String() string {
	if c.title == "" {
		return "column " + columnLetters(c.index)
	}
	return fmt.Sprintf("%.40q", c.title)
}

func columnList(columns []*column) string {
	const shown = 12
	var list []string
	for _, c := range columns[:min(shown, len(columns))] {
		list = append(list, c.String())
	}
	if len(columns) > shown {
		list = append(list, fmt.Sprintf("%d more", len(columns)-shown))
	}
	return strings.Join(list, ", ")
}

// A tableReader builds an instance, or a plan, from tables.
type tableReader struct {
	builder
	options Options
	file    string
	applied map[string]bool // the entries of options.Columns that have met their column
}

// at says where the next fault lies.
func (r *tableReader) at(t *table, line int) {
	if r.ok() {
		r.file, r.line = t.name, line
	}
}

// newTable finds the header of a grid, and gives each column its meaning.
func (r *tableReader) newTable(g *grid, kind *tableKind) *table {
	t := &table{grid: g, kind: kind}
	if at, _ := kind.findHeader(g.rows); at >= 0 {
		if t.header = g.rows[at]; slices.ContainsFunc(g.rows[:at], row.hasNumber) {
			t.remarkf("nothing above row %d is read", t.header.line)
		}
		t.rows = g.rows[at+1:]
	}
	t.rows = slices.DeleteFunc(t.rows, func(each row) bool {
		return slices.Equal(each.cells, t.header.cells) || kind == itemsKind && slices.Contains(r.options.SkipRows, each.line)
	})
	filled := make([]bool, len(t.header.cells))
	for _, each := range t.rows {
		for k, c := range each.cells {
			if k == len(filled) {
				filled = append(filled, false)
			}
			filled[k] = filled[k] || c.text != ""
			if c.text != "" && t.header.line > 0 && k >= len(t.header.cells) && (g.delimiter == ',' || g.delimiter == ' ') {
				r.at(t, each.line)
				r.failf("the row has more cells than the header: put quotes around a cell that holds %q, or give each column a header", string(g.delimiter))
			}
		}
	}
	for k := range filled {
		if c := (&column{index: k, title: t.header.at(k).text}); filled[k] || c.title != "" {
			c.key, c.unit, c.meaning = kind.understand(c.title)
			r.applyMappings(t, c)
			t.columns = append(t.columns, c)
		}
	}
	if kind != planKind {
		t.takeUnitsRow()
	}
	if g.hidden > 0 {
		t.remarkf("hidden rows are read too (%d)", g.hidden)
	}
	return t
}

func (t *table) remarkf(format string, args ...any) {
	t.remarks = append(t.remarks, fmt.Sprintf(format, args...))
}

// applyMappings obeys the entries of Options.Columns that name a column.
func (r *tableReader) applyMappings(t *table, c *column) {
	key := c.key
	for _, entry := range r.options.Columns {
		scope, source, target := splitMapping(entry)
		named := headerKey(source) != "" && (headerKey(source) == headerKey(c.title) || headerKey(source) == key) || source == c.title
		numbered := source == strconv.Itoa(c.index+1) && (scope != "" || t.kind == itemsKind)
		if scope != "" && scope != t.kind.name || !named && !numbered {
			continue
		}
		r.applied[entry] = true
		switch newKey, _, m := t.kind.understand(target); {
		case newKey == string(roleIgnore):
			c.role = roleIgnore
		case newKey == "size", newKey == "capacity":
			c.meaning = meaning{roleSize, chosen}
		case m.role == "" || m.role == roleSize:
			c.key, c.meaning = newKey, meaning{role: roleSize}
		default:
			c.meaning = meaning{m.role, chosen}
		}
	}
}

// splitMapping splits "bins:Length=size". The table may be left out.
func splitMapping(entry string) (scope, source, target string) {
	k := strings.LastIndexByte(entry, '=')
	source, target = entry[:max(k, 0)], entry[k+1:]
	if before, after, ok := strings.Cut(source, ":"); ok && slices.Contains([]string{itemsKind.name, binsKind.name, pairsKind.name}, before) {
		scope, source = before, after
	}
	return scope, trim(source), trim(target)
}

// best returns the columns of a role that have its lowest rank.
func (t *table) best(wanted role) (found []*column) {
	for _, c := range t.columns {
		switch {
		case c.role != wanted, wanted == roleCount && c.rank > 0 && t.wordy(c):
		case len(found) == 0 || c.rank < found[0].rank:
			found = []*column{c}
		case c.rank == found[0].rank:
			found = append(found, c)
		}
	}
	return found
}

// take returns the column of a role, or nil, and marks it as read.
func (r *tableReader) take(t *table, wanted role) *column {
	found := t.best(wanted)
	if len(found) == 0 {
		return nil
	}
	if len(found) > 1 && wanted != roleID {
		r.at(t, t.header.line)
		r.failf("the columns %s could each be the %s: choose with --column %q", columnList(found), wanted, t.mapping(found[0], wanted))
	}
	found[0].use = string(wanted)
	return found[0]
}

// mapping returns the entry of Options.Columns that gives a column a role.
func (t *table) mapping(c *column, wanted role) string {
	entry := cmp.Or(c.title, strconv.Itoa(c.index+1)) + "=" + string(wanted)
	if t.kind != itemsKind {
		return t.kind.name + ":" + entry
	}
	return entry
}

// census counts the numbers and the other filled cells at the top of a column.
func (t *table) census(c *column) (numbers, words int) {
	for _, each := range t.rows[:min(len(t.rows), headerRows)] {
		if text := each.at(c.index).text; isNumber(text) {
			numbers++
		} else if text != "" && !isUnlimited(text) {
			words++
		}
	}
	return numbers, words
}

func (t *table) wordy(c *column) bool {
	numbers, words := t.census(c)
	return numbers == 0 && words > 0
}

// text returns a row's cell in a column that may be nil.
func (c *column) text(r row) string {
	if c == nil {
		return ""
	}
	return r.at(c.index).text
}

// describe says how the table was read.
func (t *table) describe() string {
	var parts []string
	var ignored []*column
	for _, c := range t.columns {
		if c.use == "" {
			ignored = append(ignored, c)
		} else {
			parts = append(parts, c.String()+" as "+c.use)
		}
	}
	clauses := []string{"read " + strings.Join(parts, ", ")}
	if len(ignored) > 0 {
		clauses = append(clauses, "ignored "+columnList(ignored))
	}
	return t.name + ": " + strings.Join(append(clauses, t.remarks...), "; ")
}
