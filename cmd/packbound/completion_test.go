package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func commandTree() *cobra.Command {
	top := &cobra.Command{Use: "packbound"}
	top.AddCommand(commands()...)
	addCompletion(top)
	return top
}

func TestEveryCommandHasAnExampleThatParses(t *testing.T) {
	visitCommands(commandTree(), func(cmd *cobra.Command) {
		if cmd.HasParent() && !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for call := range strings.SplitSeq(strings.ReplaceAll(cmd.Example, " | ", "\n"), "\n") {
			words := strings.Fields(call)
			if len(words) == 0 || words[0] != "packbound" {
				continue
			}
			called, rest, err := commandTree().Find(words[1:])
			if err == nil {
				err = called.ParseFlags(rest)
			}
			if err == nil {
				err = called.ValidateArgs(called.Flags().Args())
			}
			if err != nil {
				t.Errorf("%s: %v", call, err)
			}
		}
	})
}

func TestCompletion(t *testing.T) {
	const files, noFiles = ":0", ":4"
	for _, c := range []struct{ typed, offered, withheld string }{
		{"", "solve", "qbpp"},
		{"generate ", "cutting-stock", "solve"},
		{"solve x --ti", "--time-limit", "--threads"},
		{"solve x --method ", "paper-bnp", "continuous"},
		{"bench x --method ", "rvns", "assignment"},
		{"bench x --method rvns,", "rvns,default", "default"},
		{"bench x --solver native,", "native,highs", "native,gurobi"},
		{"bench x --formulation ", "default", "rvns"},
		{"check x --format ", "table", files},
		{"convert x --to ", "vbp", "table"},
		{"check x --decimal ", "comma", files},
		{"report x --to ", "latex", "vbp"},
		{"report x --by ", "instance", files},
		{"report x --columns runs,", "runs,brpd", files},
		{"report x --cactus ", files, noFiles},
		{"bound x --method ", "assignment", "rvns"},
		{"bound x --method continuous,", "continuous,pattern-lp", "pattern-lp"},
		{"solve x --formulation ", "assignment", "continuous"},
		{"solve x --solver ", "highs", "gurobi"},
		{"export x --solver ", "gurobi", files},
		{"check x --format ", "vbp", files},
		{"generate qbpp --to ", "json", files},
		{"generate qbpp --costs ", "ties", files},
		{"generate colored --coloring ", "Q2H", files},
		{"solve x --seed ", noFiles, files},
		{"solve x --start ", files, noFiles},
		{"solve ", files, noFiles},
	} {
		var out, notes strings.Builder
		top := commandTree()
		top.SetOut(&out)
		top.SetErr(&notes)
		top.SetArgs(append([]string{cobra.ShellCompNoDescRequestCmd}, strings.Split(c.typed, " ")...))
		err := top.Execute()
		if got := strings.Fields(out.String()); err != nil || !slices.Contains(got, c.offered) || slices.Contains(got, c.withheld) {
			t.Errorf("%q: got %q, %v", c.typed, got, err)
		}
	}
}
