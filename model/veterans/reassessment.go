package veterans

import (
	"hash/fnv"

	"github.com/annexe-actuarial/annexe/model/montecarlo"
)

// Reassessment is the single rise in assessed disability (A.2, Table C-1).
type Reassessment struct {
	Year    int
	Classes []float64 // disability, in rising order
	// Grid holds the chances of going from each class to each class. Rows are
	// rescaled to 1, and an empty row stays in its class.
	Grid  [][]float64
	Scale float64 // multiplies every rise; 1 leaves the grid as it is
	// Drawn gives each record one outcome at random, as the report does, in
	// place of the expectation over its row.
	Drawn bool
	// Pensioners, dual clients and clients of more than EarlyYears' standing get EarlyShare of the rise.
	EarlyYears, EarlyShare float64
	// Sensitivities are the two further scales tried in Figure C-1.
	Sensitivities [2]float64
}

// slack absorbs the binary rounding of percentages when they meet a threshold.
const slack = 1e-9

// An outcome is a rise in disability, before any scale or cap, with its probability.
type outcome struct{ rise, probability float64 }

// A prospect is what reassessment may do to one person.
type prospect struct {
	outcomes     []outcome
	scale        float64
	room         float64 // up to total disability
	expectedRise float64
}

func newProspect(outcomes []outcome, scale, room float64) prospect {
	p := prospect{outcomes: outcomes, scale: scale, room: room}
	expected := 0.0
	for _, o := range outcomes {
		expected += o.probability * p.rise(o)
	}
	p.expectedRise = expected
	return p
}

func (p *prospect) rise(o outcome) float64 {
	if rise := o.rise * p.scale; rise < p.room {
		return rise
	}
	return p.room
}

var unchanged = []outcome{{0, 1}}

// rows returns each class's outcomes.
func (r *Reassessment) rows() [][]outcome {
	rows := make([][]outcome, len(r.Classes))
	for from, chances := range r.Grid {
		total := 0.0
		for _, chance := range chances {
			total += chance
		}
		for to, chance := range chances {
			if chance > 0 {
				rows[from] = append(rows[from], outcome{r.Classes[to] - r.Classes[from], chance / total})
			}
		}
		if total == 0 {
			rows[from] = unchanged
		}
	}
	return rows
}

// Class returns the position in Classes of the class nearest to a disability,
// the higher of two that are equally near.
func (r *Reassessment) Class(disability float64) int {
	class := 0
	for class+1 < len(r.Classes) && disability+slack >= (r.Classes[class]+r.Classes[class+1])/2 {
		class++
	}
	return class
}

func (r *Reassessment) scaleFor(p *Person) float64 {
	if p.Cohort == Pensioner || p.PensionedDisability > 0 || p.Cohort == Current && p.YearsSinceAward > r.EarlyYears {
		return r.Scale * r.EarlyShare
	}
	return r.Scale
}

// draw picks one of a row's outcomes, the same for a given seed and id.
func draw(row []outcome, seed uint64, id string) outcome {
	name := fnv.New64a()
	_, _ = name.Write([]byte(id)) // a hash never fails
	left := montecarlo.NewStream(seed, name.Sum64()).Uniform()
	for _, o := range row[:len(row)-1] {
		if left -= o.probability; left < 0 {
			return outcome{o.rise, 1}
		}
	}
	return outcome{row[len(row)-1].rise, 1}
}
