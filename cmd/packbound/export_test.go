package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/packbound/packbound/internal/solvertest"
	"github.com/packbound/packbound/model/solver"
)

// rivals has the optimum 27.25, with items 2 and 3 together.
const rivals = `{"bins": [{"capacity": 10, "cost": 12.5}], "items": [{"size": 4}, {"size": 5}, {"size": 3}],
 "pairs": [{"items": ["1", "2"], "together": 7}, {"items": ["1", "3"], "together": 4}, {"items": ["2", "3"], "together": 2.25}]}`

func TestThePrintedCommandSolvesTheModel(t *testing.T) {
	solvertest.Each(t, func(t *testing.T, s solver.Solver) {
		export := exec.CommandContext(t.Context(), "packbound", "export", "-", "-o", "a model.lp", "--formulation", "fgw", "--solver", s.Name, "--json")
		if s.StartFormat != "" {
			export.Args = append(export.Args, "--start-file", "start.sol")
		}
		export.Dir, export.Stdin = t.TempDir(), strings.NewReader(rivals)
		out, err := export.Output()
		var summary struct{ Command []string }
		if err != nil || json.Unmarshal(out, &summary) != nil {
			t.Fatalf("%v: %s", err, out)
		}
		solve := exec.CommandContext(t.Context(), s.Program, summary.Command[1:]...)
		solve.Dir = export.Dir
		if log, err := solve.CombinedOutput(); err != nil || !regexp.MustCompile(`27\.25|2\.7250*e\+01`).Match(log) {
			t.Errorf("%v: %v\n%s", summary.Command, err, log)
		}
	})
}

func TestSolveWithASolverMarksItsBound(t *testing.T) {
	// A ring of five conflicts needs three bins, which no cheap bound sees.
	const ring = `{"bins": [{"capacity": 10, "cost": 12.5}], "items": [{"size": 1}, {"size": 1}, {"size": 1}, {"size": 1}, {"size": 1}],
	 "pairs": [{"items": ["1", "2"], "conflict": true}, {"items": ["2", "3"], "conflict": true}, {"items": ["3", "4"], "conflict": true},
	           {"items": ["4", "5"], "conflict": true}, {"items": ["5", "1"], "conflict": true}]}`
	solvertest.Each(t, func(t *testing.T, s solver.Solver) {
		program, err := s.Find()
		known, _ := solver.ByName(s.Name)
		bin := t.TempDir()
		if err != nil || os.Symlink(program, filepath.Join(bin, known.Program)) != nil {
			t.Fatalf("cannot put %s on the PATH: %v", s.Program, err)
		}
		var log strings.Builder
		cmd := exec.CommandContext(t.Context(), "packbound", "solve", "-", "--solver", s.Name, "--method", "greedy")
		cmd.Env = append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
		cmd.Stdin, cmd.Stderr = strings.NewReader(ring), &log
		out, err := cmd.Output()
		if err != nil || !strings.HasPrefix(string(out), "Optimal: 3 bins at a cost of 37.5.") ||
			!strings.Contains(string(out), "37.5 ("+s.Name+", floating-point)") || !strings.Contains(log.String(), s.Name+": optimal") {
			t.Errorf("%v\n%s\n%s", err, out, &log)
		}
	})
}

func TestAMissingSolverGetsAnInstallHint(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "packbound", "solve", "-", "--solver", "cbc")
	cmd.Env, cmd.Stdin = append(os.Environ(), "PATH="+t.TempDir()), strings.NewReader(rivals)
	if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != int(exitBadInput) || !strings.Contains(string(out), "install coinor-cbc") {
		t.Errorf("exit status %d with %s", cmd.ProcessState.ExitCode(), out)
	}
}
