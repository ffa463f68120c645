package main

import (
	"fmt"
	"math"
	"runtime"
	"strings"
)

// A target bounds one figure of a contest.
type target struct {
	words, format string
	figure        func(*contest) float64
	holds         func(figure float64) bool
}

func fasterBy(times float64) target {
	return target{
		fmt.Sprintf("At least %g times as fast as the baseline", times), "%.1f times",
		func(c *contest) float64 { return c.rival.wall() / c.annexe.wall() }, func(x float64) bool { return x >= times },
	}
}

func slowerBy(times float64) target {
	return target{
		fmt.Sprintf("At most %g × the baseline's time", times), "%.2f ×",
		func(c *contest) float64 { return c.annexe.wall() / c.rival.wall() }, func(x float64) bool { return x <= times },
	}
}

func growsAtMost(times float64) target {
	return target{
		fmt.Sprintf("At most %g × the time of a tenth of the size", times), "%.1f ×",
		(*contest).growth, func(x float64) bool { return x <= times },
	}
}

func memoryUnder(mebibytes float64) target {
	return target{
		fmt.Sprintf("Under %g MiB", mebibytes), "%.0f MiB",
		func(c *contest) float64 { return c.annexe.memory() }, func(x float64) bool { return x < mebibytes },
	}
}

var halfTheMemory = target{
	"Under 0.5 × the baseline's memory", "%.2f ×",
	func(c *contest) float64 { return c.annexe.memory() / c.rival.memory() }, func(x float64) bool { return x < 0.5 },
}

func (c *contest) growth() float64 { return c.annexe.wall() / c.tenth.wall() }

func (t target) verdict(c *contest) string {
	switch figure := t.figure(c); {
	case math.IsNaN(figure):
		return "not measured"
	case t.holds(figure):
		return "met"
	}
	return "**missed**"
}

// markdown returns a table of what each process used, then one of the targets.
func markdown(contests []*contest) string {
	used := row("Work", "Program", "Time", "CPU time", "Peak memory", "Time × from a tenth of the size", "Memory ×") + "|---|---|--:|--:|--:|--:|--:|\n"
	targets := row("Work", "Target", "Measured", "Result") + "|---|---|--:|---|\n"
	for _, c := range contests {
		used += row(c.name, "Annexe", c.annexe.cells(), shown("%.1f", c.growth()), shown("%.1f", c.annexe.memory()/c.tenth.memory()))
		if c.rival.command != nil {
			used += row("", c.rival.name, c.rival.cells(), "", "")
		}
		name := c.name
		for _, t := range c.targets {
			targets += row(name, t.words, shown(t.format, t.figure(c)), t.verdict(c))
			name = ""
		}
	}
	return fmt.Sprintf("Medians of %d runs, with %s on %s/%s and %d cores.\n\n%s\n%s",
		*runs, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), used, targets)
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
