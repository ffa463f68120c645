package main

import (
	"fmt"
	"math"
	"runtime"
	"strings"
)

// markdown returns a table of what each process used.
func markdown(contests []*contest) string {
	table := row("Work", "Program", "Time", "CPU time", "Peak memory", "Time × from a tenth of the size")
	table += "|---|---|--:|--:|--:|--:|\n"
	for _, c := range contests {
		table += row(c.name, "Annexe", c.annexe.cells(), shown("%.1f", c.annexe.wall()/c.tenth.wall()))
		if c.rival.command != nil {
			table += row("", c.rival.name, c.rival.cells(), "")
		}
	}
	return fmt.Sprintf("Medians of %d runs, with %s on %s/%s and %d cores.\n\n%s",
		*runs, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), table)
}

func (p *process) cells() string {
	return shown("%.2f s", p.wall()) + " | " + shown("%.2f s", p.cpu()) + " | " + shown("%.0f MiB", p.memory())
}

func row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func shown(format string, figure float64) string {
	if math.IsNaN(figure) {
		return ""
	}
	return fmt.Sprintf(format, figure)
}
