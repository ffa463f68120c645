package locale_test

import (
	"fmt"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

func ExampleNumber() {
	amount := locale.Number(-234.55, 1)
	fmt.Println(amount.In(locale.English), amount.In(locale.French))
	// Output: −234.6 −234,6
}

func ExampleFold() {
	fmt.Println(locale.Fold("Âge_au  décès"))
	// Output: age au deces
}
