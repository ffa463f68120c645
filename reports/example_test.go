package reports_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/annexe-actuarial/annexe/reports"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// openStarter stands for a user's own workbook, in a folder that the caller removes.
func openStarter(ctx context.Context) (workbook *tables.Workbook, folder string) {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(folder, "plan.xlsx")
	write := func(w io.Writer) error { return tables.WriteStarter(w, "death-benefit", locale.English) }
	if err := reports.Save(ctx, []reports.File{{Path: path, Write: write}}); err != nil {
		log.Fatal(err)
	}
	if workbook, err = tables.Open(ctx, path, tables.Options{}); err != nil {
		log.Fatal(err)
	}
	return workbook, folder
}

// Load a workbook, raise its yields by one point, and write the report.
func Example() {
	ctx := context.Background()
	workbook, folder := openStarter(ctx)
	defer func() { _ = os.RemoveAll(folder) }()

	workbook, err := workbook.With(tables.Change{Key: "economic.yield", Operator: tables.Add, Value: "1%"})
	if err != nil {
		log.Panic(err)
	}
	valuation, err := reports.Run(ctx, workbook, reports.Options{Scenario: "base"})
	if err != nil {
		log.Panic(err)
	}
	files, err := valuation.Files(folder, reports.HTML)
	if err != nil {
		log.Panic(err)
	}
	if err := reports.Save(ctx, files); err != nil {
		log.Panic(err)
	}
	fmt.Println(valuation.Values()["deficit_year"], filepath.Base(files[0].Path))
	// Output: 2024 report.html
}

func ExampleCompare() {
	ctx := context.Background()
	old, folder := openStarter(ctx)
	defer func() { _ = os.RemoveAll(folder) }()

	current, err := old.With(
		tables.Change{Key: "mortality", Operator: tables.Multiply, Value: "1.1"},
		tables.Change{Key: "benefit_multiple", Operator: tables.Set, Value: "3"},
	)
	if err != nil {
		log.Panic(err)
	}
	comparison, err := reports.Compare(ctx, old, current, reports.CompareOptions{})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(comparison.Steps)
	// Output: [provisions mortality]
}

// Which contribution rate leaves no deficit in 2035?
func ExampleSolve() {
	ctx := context.Background()
	workbook, folder := openStarter(ctx)
	defer func() { _ = os.RemoveAll(folder) }()

	solution, err := reports.Solve(ctx, workbook, reports.Goal{Key: "contribution_rate", Result: "excess.2035", Target: 0})
	if err != nil {
		log.Panic(err)
	}
	fmt.Printf("%v %.2f%% of salary\n", solution.Reached, 100*solution.Value)
	// Output: true 0.30% of salary
}
