package input

import (
	"slices"
	"strings"

	"github.com/annexe-actuarial/annexe/tables/locale"
)

// Nearest returns up to three of the known words that word may have been meant for, the likeliest first.
func Nearest(word string, known []string) []string {
	folded := locale.Fold(word)
	distances := map[string]int{}
	var near []string
	for _, candidate := range known {
		other := locale.Fold(candidate)
		distance := editDistance([]rune(folded), []rune(other))
		related := min(len(folded), len(other)) >= 4 && (strings.Contains(other, folded) || strings.Contains(folded, other))
		if _, seen := distances[candidate]; !seen && (related || distance <= len(folded)/3) {
			distances[candidate] = distance
			near = append(near, candidate)
		}
	}
	slices.SortStableFunc(near, func(a, b string) int { return distances[a] - distances[b] })
	return near[:min(len(near), 3)]
}

// editDistance is Levenshtein's: the fewest letters to insert, delete or replace.
func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			replaced := diagonal
			if a[i] != b[j] {
				replaced++
			}
			diagonal, row[j+1] = row[j+1], min(replaced, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
