package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/packbound/packbound"
	"github.com/packbound/packbound/problem/format"
)

// completionExamples holds, for each shell, the line that loads the completion script.
var completionExamples = map[string]string{
	"bash":       "  source <(packbound completion bash)",
	"zsh":        "  source <(packbound completion zsh)",
	"fish":       "  packbound completion fish | source",
	"powershell": "  packbound completion powershell | Out-String | Invoke-Expression",
}

// addCompletion adds the command that writes completion scripts, and tells it the
// values of the flags.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	visitCommands(root, func(cmd *cobra.Command) {
		if cmd.Name() == "completion" {
			cmd.Example = completionExamples["bash"] + "\n" + completionExamples["fish"]
		} else if example, isShell := completionExamples[cmd.Name()]; isShell {
			cmd.Example = example
		}
		register := func(flag *pflag.Flag) {
			if complete := flagCompletion(cmd, flag); complete != nil {
				// This fails only for a flag that is unknown or already registered.
				cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag.Name, complete))
			}
		}
		cmd.LocalFlags().VisitAll(register)
	})
}

func visitCommands(cmd *cobra.Command, visit func(*cobra.Command)) {
	visit(cmd)
	for _, child := range cmd.Commands() {
		visitCommands(child, visit)
	}
}

// flagCompletion returns nil for a flag whose value is a file, which shells offer by default.
func flagCompletion(cmd *cobra.Command, flag *pflag.Flag) cobra.CompletionFunc {
	value, usage := pflag.UnquoteUsage(flag)
	_, listed, _ := strings.Cut(usage, ": ")
	// The help may list the choices, as in "a, b or c".
	choices := fixed(strings.Split(strings.Replace(listed, " or ", ", ", 1), ", ")...)
	switch {
	case flag.Name == "method" && cmd.Name() == "bench":
		return commaSeparated(fixed(namesOfKind(packbound.KindExact, packbound.KindHeuristic)...))
	case flag.Name == "formulation" && cmd.Name() == "bench":
		return commaSeparated(fixed(namesOfKind(packbound.KindFormulation)...))
	case flag.Name == "method" && cmd.Name() == "bound":
		return commaSeparated(methodNames(packbound.KindBound, packbound.KindFormulation))
	case flag.Name == "method":
		return methodNames(packbound.KindExact, packbound.KindHeuristic)
	case flag.Name == "formulation":
		return methodNames(packbound.KindFormulation)
	case flag.Name == "format":
		return formatNames("table")
	case flag.Name == "to" && cmd.Name() != "report":
		return formatNames()
	case slices.Contains([]string{"NAME", "KIND", "MARK"}, value) && listed != "":
		return choices
	case value == "NAMES" && listed != "":
		return commaSeparated(choices)
	case slices.Contains([]string{"FILE", "PACKING", "CSV"}, value):
		return nil
	}
	return cobra.NoFileCompletions
}

func methodNames(kinds ...packbound.Kind) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
		methods, err := packbound.Methods(nil)
		if err != nil {
			return nil, cobra.ShellCompDirectiveError
		}
		for _, m := range methods {
			if slices.Contains(kinds, m.Kind) {
				names = append(names, cobra.CompletionWithDesc(m.Name, m.Summary))
			}
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}

// formatNames completes the formats that can be written, and some more.
func formatNames(more ...string) cobra.CompletionFunc {
	var names []cobra.Completion
	for _, f := range format.All() {
		names = append(names, cobra.CompletionWithDesc(f.Name, f.Summary))
	}
	return fixed(append(names, more...)...)
}

func fixed(names ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)
}

// commaSeparated completes the last name of a list.
func commaSeparated(complete cobra.CompletionFunc) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		done := typed[:strings.LastIndex(typed, ",")+1]
		names, directive := complete(cmd, args, typed[len(done):])
		names = slices.Clone(names)
		for k := range names {
			names[k] = done + names[k]
		}
		return names, directive
	}
}
