package packbound_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/packbound/packbound"

// importsOnly narrows the order for the packages whose independence is their point.
var importsOnly = map[string][]string{
	"bounds/proof": {"problem"},
	"model":        {"internal/atomicfile", "internal/gzfile", "internal/tally"},
	"model/solver": {"internal/gzfile", "model"},
}

// documentedOrder returns the packages in the first column of the architecture's table.
func documentedOrder(t *testing.T) (order []string) {
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "## Packages")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, cell := range regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(section, -1) {
		for _, name := range regexp.MustCompile("`[^`]+`").FindAllString(cell, -1) {
			order = append(order, strings.Trim(name, "`"))
		}
	}
	return order
}

// moduleImports maps each package to what it imports from this module, on any system.
// Tests are left out.
func moduleImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	// The root package is "packbound", and the others are their folders.
	short := func(full string) string {
		return strings.TrimPrefix(strings.TrimPrefix(full, module+"/"), path.Dir(module)+"/")
	}
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name()[0] == '.' || entry.Name() == "testdata"):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		from := short(path.Join(module, path.Dir(name)))
		list := imports[from]
		for _, spec := range file.Imports {
			if to := strings.Trim(spec.Path.Value, `"`); strings.HasPrefix(to+"/", module+"/") && !slices.Contains(list, short(to)) {
				list = append(list, short(to))
			}
		}
		imports[from] = list
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

func TestImportsFollowTheArchitecture(t *testing.T) {
	order, imports := documentedOrder(t), moduleImports(t)
	for from, list := range imports {
		place := slices.Index(order, from)
		if place < 0 {
			t.Errorf("%s has no place in the table of packages in docs/architecture.md", from)
			continue
		}
		for _, to := range list {
			if slices.Index(order, to) > place {
				t.Errorf("%s imports %s, which docs/architecture.md lists after it", from, to)
			}
			if allowed, narrowed := importsOnly[from]; narrowed && !slices.Contains(allowed, to) {
				t.Errorf("%s imports %s, but may import only %v", from, to, allowed)
			}
		}
	}
	for _, name := range order {
		if _, exists := imports[name]; !exists {
			t.Errorf("docs/architecture.md lists %s, which does not exist", name)
		}
	}
}
