package sheet

import (
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/decode"
	"github.com/annexe-actuarial/annexe/tables/internal/grid"
	"github.com/annexe-actuarial/annexe/tables/internal/problem"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

func TestMarkedRowsOfATableAreReadAndPointedOut(t *testing.T) {
	found, err := grid.ParseText([]byte("Title\nAge,Count\n30,1\n31,2\n32,3\n"))
	if err != nil {
		t.Fatal(err)
	}
	found.Rows[0][0].Marks, found.Rows[2][0].Marks = grid.Struck, grid.Hidden
	found.Rows[3][1].Marks, found.Rows[4][1].Marks = grid.Struck, grid.Stale
	reader := Reader{Decoder: &decode.Decoder{Sheets: &schema.Sheets{}}, Problems: &problem.List{}}
	table := reader.Table(found, schema.Table{Keys: 1, Columns: []schema.Field{{Key: "age", Kind: input.Integer}, {Key: "count"}}})
	problems := &input.Problems{Language: locale.English, List: reader.Problems.All()}
	if table.Rows() != 3 || len(problems.List) != 3 {
		t.Fatal(table.Rows(), problems)
	}
	for _, want := range []string{"3:3: warning: this row is hidden", "4:4: warning: this row is struck", "B5: warning: the saved"} {
		if !strings.Contains(problems.Error(), want) {
			t.Errorf("want %q in %s", want, problems)
		}
	}
}
