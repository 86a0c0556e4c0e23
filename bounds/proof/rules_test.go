package proof

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	rules    = flag.Bool("rules", false, "disable each refusal in turn, and expect a forged proof to get through")
	anyCause = flag.Bool("any-cause", false, "let a forged proof be refused for any cause")
)

// refuses returns the call by which a statement refuses a proof, or nil.
func refuses(statement ast.Stmt) *ast.CallExpr {
	var last ast.Expr
	switch s := statement.(type) {
	case *ast.ReturnStmt:
		if len(s.Results) > 0 {
			last = s.Results[len(s.Results)-1]
		}
	case *ast.AssignStmt:
		last = s.Rhs[0]
	case *ast.ExprStmt:
		last = s.X
	}
	call, ok := last.(*ast.CallExpr)
	if !ok {
		return nil
	}
	name, _ := call.Fun.(*ast.Ident)
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		name = method.Sel
	}
	if name == nil || !slices.Contains([]string{"refusal", "failf", "unexpected", "broken"}, name.Name) {
		return nil
	}
	return call
}

// mutants yields a file's source without each of its refusals in turn.
func mutants(t *testing.T, file string, yield func(at token.Position, source string)) {
	source, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	set := token.NewFileSet()
	tree, err := parser.ParseFile(set, file, source, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, declaration := range tree.Decls {
		function, ok := declaration.(*ast.FuncDecl)
		if !ok || function.Name.Name == "failf" {
			continue
		}
		ast.Inspect(function, func(node ast.Node) bool {
			statement, ok := node.(ast.Stmt)
			if !ok || refuses(statement) == nil {
				return true
			}
			from, to := set.Position(statement.Pos()), set.Position(statement.End())
			off := "if false {" + string(source[from.Offset:to.Offset]) + "}"
			if _, returns := statement.(*ast.ReturnStmt); returns && statement.End() == function.Body.List[len(function.Body.List)-1].End() {
				off += "; return nil"
			}
			yield(from, string(source[:from.Offset])+off+string(source[to.Offset:]))
			return true
		})
	}
}

func TestEveryRuleIsNeeded(t *testing.T) {
	if !*rules {
		t.Skip("it builds the package once for each rule: give -rules")
	}
	files, _ := filepath.Glob("*.go")
	files = slices.DeleteFunc(files, func(file string) bool { return strings.HasSuffix(file, "_test.go") })
	changed, overlay := filepath.Join(t.TempDir(), "changed.go"), filepath.Join(t.TempDir(), "overlay.json")
	forge := func(replace map[string]string, anyCause bool) string {
		data, _ := json.Marshal(map[string]map[string]string{"Replace": replace})
		if err := os.WriteFile(overlay, data, 0o600); err != nil {
			t.Fatal(err)
		}
		out, _ := exec.CommandContext(t.Context(), "go", "test", "-overlay", overlay, "-vet=off", "-failfast", "-timeout=1m", "-run=^TestForged", fmt.Sprint("-any-cause=", anyCause)).CombinedOutput()
		return string(out)
	}
	if out := forge(nil, false); !strings.HasPrefix(out, "PASS") {
		t.Fatalf("with every rule in place:\n%s", out)
	}
	for _, file := range files {
		mutants(t, file, func(at token.Position, source string) {
			t.Run(at.String(), func(t *testing.T) {
				if err := os.WriteFile(changed, []byte(source), 0o600); err != nil {
					t.Fatal(err)
				}
				// Without a rule of the reader a later one often refuses, but gives the wrong cause.
				reader := file == "read.go" || file == "scanner.go"
				out := forge(map[string]string{file: changed}, !reader)
				misnamed := reader && strings.Contains(out, "--- FAIL")
				if !misnamed && !strings.Contains(out, accepted) && !strings.Contains(out, "panic: runtime error") {
					t.Errorf("no forgery needs this rule:\n%s", out)
				}
			})
		})
	}
}
