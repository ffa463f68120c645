package tables_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Write a starter, open it, and change it as --set does.
func Example() {
	file, err := os.CreateTemp("", "plan-*.xlsx")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.Remove(file.Name()) }()
	if err := errors.Join(tables.WriteStarter(file, "death-benefit", locale.English), file.Close()); err != nil {
		log.Panic(err)
	}
	workbook, err := tables.Open(context.Background(), file.Name(), tables.Options{})
	if err != nil {
		log.Panic(err)
	}
	changed, err := workbook.With(tables.Change{Key: "benefit_multiple", Operator: tables.Add, Value: "1"})
	if err != nil {
		log.Panic(err)
	}
	before, _ := workbook.Parameter("benefit_multiple")
	after, _ := changed.Parameter("benefit_multiple")
	fmt.Println(before.Value.Number, before.Basis)
	fmt.Println(after.Value.Number, after.Basis)
	// Output:
	// 2 published
	// 3 assumed
}

func ExampleParseChange() {
	change, err := tables.ParseChange("mortality.female*=0.9")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(change.Key, change.Operator == tables.Multiply, change.Value)
	// Output: mortality.female true 0.9
}
