package importing

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/annexe-actuarial/annexe/tables/internal/book"
	"github.com/annexe-actuarial/annexe/tables/internal/standard"
)

// jumble makes a small table out of the pieces of many layouts.
func jumble(random *rand.Rand) string {
	headers := strings.Split("||Age|Age|Issue age|Attained age|Year|Service|Duration|Sex|n|Male|Female|qx|qy|q[x]|qx+2|Ultimate|0|1|2+|2014|2015|Total", "|")
	cells := strings.Split("||{x}|{x}|{x}|{x+2}|{x}-{x+1}|{x}-{x+4}|{x}+|20{x}|{i}|{m}|{m}|{f}|{f}|{p}|1|-|M|#N/A|<{x}", "|")
	width := 2 + random.IntN(5)
	line := func(from []string) string {
		var picked []string
		for range width {
			picked = append(picked, from[random.IntN(len(from))])
		}
		return strings.Join(picked, ",")
	}
	text := ""
	for range 1 + random.IntN(2) {
		for range 1 + random.IntN(2) {
			text += line(headers) + "\n"
		}
		text += rows(80, 80+random.IntN(12), 1+4*random.IntN(2), line(cells))
	}
	return text
}

func TestAJumbleOfLayoutsIsImportedOrRefusedButNeverPanics(t *testing.T) {
	random, taken := rand.New(rand.NewPCG(1, 2)), 0
	trials := []*trial{newTrial(t, "death-benefit", nil), newTrial(t, "plan", map[string]string{"Mortality": "Age,All\n20+,0.01\n"})}
	books := []*book.Book{trials[0].open(), trials[1].open()}
	keys := []string{"mortality", "mortality.male", "improvement", "withdrawal", "economic.yield"}
	for range 400 {
		file, err := standard.Read(t.Context(), trials[0].save("table.csv", jumble(random)))
		if err != nil {
			continue
		}
		for at, r := range trials {
			request := Request{File: file, Key: keys[random.IntN(len(keys))], Table: random.IntN(2)}
			if _, err := Into(io.Discard, books[at], r.path, []Request{request}); err == nil {
				taken++
			}
		}
	}
	if taken == 0 {
		t.Error("no jumble came as far as being written")
	}
}
