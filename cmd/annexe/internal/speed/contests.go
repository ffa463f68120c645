package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
)

// A contest is some work, and the processes that take turns to do it. Any but the first may be absent.
type contest struct {
	name    string
	prepare func() error
	annexe  process
	rival   process // the baseline
	tenth   process // Annexe, at a tenth of the size
	targets []target
}

func (b *bench) contests() []*contest {
	all := []*contest{
		{
			name:   "parental-insurance, 100,000 trials",
			annexe: b.trials(100_000), tenth: b.trials(10_000), rival: numpy(100_000),
			targets: []target{fasterBy(4), halfTheMemory},
		},
		{
			name:   "parental-insurance, 1,000,000 trials",
			annexe: b.trials(1_000_000), tenth: b.trials(100_000),
			targets: []target{growsAtMost(11), memoryUnder(1024)},
		},
		b.census("1,000,000 members in CSV", "death-benefit", ".csv", members(1_000_000), slowerBy(1), memoryUnder(400)),
		b.census("1,000,000 people in CSV", "veterans", ".csv", veterans(1_000_000, len(veteranColumns)), slowerBy(3), memoryUnder(400)),
		b.census("200,000 × 15 in xlsx", "veterans", ".xlsx", veterans(200_000, 15), fasterBy(3), memoryUnder(300)),
	}
	for _, model := range models {
		all = append(all, &contest{
			name:   model + " starter, every format and scenario",
			annexe: process{command: []string{b.annexe, "run", b.path(model + ".xlsx"), "--format", "xlsx,docx,html,json,csv"}},
		})
	}
	return append(all, &contest{name: "demo, all three starters", annexe: process{command: []string{b.annexe, "demo", b.path("demo")}}})
}

func (b *bench) base(model string, flags ...string) process {
	return process{command: append([]string{b.annexe, "run", b.path(model + ".xlsx"), "--format", "json", "--scenario", "base"}, flags...)}
}

func (b *bench) trials(count int) process {
	return b.base("parental-insurance", "--set", "trials="+strconv.Itoa(count))
}

func (b *bench) census(size, model, extension string, whole census, targets ...target) *contest {
	tenth := whole
	tenth.records /= 10
	path := func(c census) string { return b.path(fmt.Sprint(model, "-", c.records, extension)) }
	write, rival := census.writeText, pandas(path(whole))
	if extension == ".xlsx" {
		write, rival = census.writeWorkbook, process{name: "excelize `Rows`", command: []string{b.self, "-loop", path(whole)}}
	}
	return &contest{
		name: model + ", " + size, rival: rival, targets: targets,
		annexe: b.base(model, "--census", path(whole)), tenth: b.base(model, "--census", path(tenth)),
		prepare: func() error { return errors.Join(save(path(whole), whole, write), save(path(tenth), tenth, write)) },
	}
}

func numpy(trials int) process {
	if _, err := os.Stat(*baseline); err != nil || !pythonHas("numpy") {
		return process{}
	}
	return process{name: "NumPy", command: []string{*python, *baseline, strconv.Itoa(trials)}}
}

func pandas(path string) process {
	if !pythonHas("pandas") {
		return process{}
	}
	return process{name: "`pandas.read_csv`", command: []string{*python, "-c", "import sys, pandas; pandas.read_csv(sys.argv[1])", path}}
}

func pythonHas(module string) bool {
	_, err := run([]string{*python, "-c", "import " + module})
	return err == nil
}

// measure runs the processes in turn, so that a busy spell slows them alike.
func (c *contest) measure(runs int) error {
	if c.prepare != nil {
		if err := c.prepare(); err != nil {
			return err
		}
	}
	for range runs {
		for _, p := range []*process{&c.annexe, &c.rival, &c.tenth} {
			if p.command == nil {
				continue
			}
			used, err := run(p.command)
			if err != nil {
				return err
			}
			p.runs = append(p.runs, used)
		}
	}
	return nil
}
