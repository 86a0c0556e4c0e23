package main

import (
	"runtime/debug"
	"testing"
)

func TestParseMemory(t *testing.T) {
	for text, want := range map[string]int64{
		"512MB": 512e6, "2GB": 2e9, "2g": 2e9, "1.5 GiB": 3 << 29, "64000000": 64e6,
		"512": 0, "1,5GB": 0, "-1GB": 0, "2XB": 0, "": 0, "0": 0, "99999999999TB": 0,
	} {
		if got, err := parseMemory(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("%q: got %d, %v", text, got, err)
		}
	}
}

func TestTheMemoryLimitReachesTheGarbageCollector(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	for _, cmd := range commands() {
		if name := cmd.Name(); name == "solve" || name == "bound" {
			debug.SetMemoryLimit(mostMemory)
			cmd.SetArgs([]string{"missing.json", "--memory-limit", "3GB"})
			cmd.SilenceErrors, cmd.SilenceUsage = true, true
			if err, got := cmd.Execute(), debug.SetMemoryLimit(-1); got != 3e9 {
				t.Errorf("%s: the limit is %d, after %v", name, got, err)
			}
		}
	}
}
