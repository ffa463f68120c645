package parental_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A fund has many inputs, so this takes them from the starter workbook, and projects them with fewer trials.
func ExampleProject() {
	ctx := context.Background()
	file, err := os.CreateTemp("", "plan-*.xlsx")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.Remove(file.Name()) }()
	if err := errors.Join(tables.WriteStarter(file, "parental-insurance", locale.English), file.Close()); err != nil {
		log.Panic(err)
	}
	workbook, err := tables.Open(ctx, file.Name(), tables.Options{})
	if err != nil {
		log.Panic(err)
	}

	in := *workbook.Inputs().(*parental.Inputs)
	in.Trials = 500
	results, err := parental.Project(ctx, in, nil)
	if err != nil {
		log.Panic(err)
	}
	fmt.Printf("a rate of %.1f%% empties the mean fund in %d\n", 100*results.Equilibrium.Constant, in.Horizon)
	// Output: a rate of 1.1% empties the mean fund in 2050
}
