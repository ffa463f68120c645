package search

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

var infinity = math.Inf(1)

// solve searches from 1 without bounds unless the problem has some, and counts the tries.
func solve(t *testing.T, problem Problem, function func(float64) float64) (answer Answer, tries int) {
	t.Helper()
	problem.Start, problem.Stride = 1, max(problem.Stride, 0.05)
	if problem.Low == problem.High {
		problem.Low, problem.High = -infinity, infinity
	}
	problem.Function = func(x float64) (float64, error) {
		if tries++; x < problem.Low || x > problem.High {
			t.Errorf("tried %v, which is out of bounds", x)
		}
		if result := function(x); !math.IsInf(result, -1) {
			return result, nil
		}
		return 0, ErrRefused
	}
	answer, err := Solve(problem)
	if err != nil {
		t.Fatal(err)
	}
	return answer, tries
}

func TestFindsTheRateThatDoublesACapitalInFewTries(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		years := 1 + 60*random.Float64()
		answer, tries := solve(t, Problem{Target: 2, Low: 0, High: infinity}, func(x float64) float64 { return math.Pow(x, years) })
		if want := math.Pow(2, 1/years); !answer.Reached || math.Abs(answer.X-want) > 1e-8 || tries > 20 {
			t.Fatalf("over %v years: %+v in %d tries, want %v", years, answer, tries, want)
		}
	}
}

func TestCrossesAFlatStretchAndStaysClearOfRefusedNumbers(t *testing.T) {
	answer, _ := solve(t, Problem{Target: 1}, func(x float64) float64 { return max(0, -x-40) })
	if !answer.Reached || math.Abs(answer.X+41) > 1e-6 {
		t.Errorf("got %+v, want -41", answer)
	}
	answer, _ = solve(t, Problem{Target: 0.01}, func(x float64) float64 {
		if x < 0 {
			return -infinity
		}
		return x
	})
	if !answer.Reached {
		t.Errorf("got %+v, want 0.01", answer)
	}
}

func TestGivesTheNearestBoundWhenTheTargetIsOutOfRange(t *testing.T) {
	answer, _ := solve(t, Problem{Target: 100, Low: 2, High: 5}, func(x float64) float64 { return x * x })
	if answer.Reached || answer.Jump != nil || answer.X != 5 || answer.Low != 2 || answer.High != 5 {
		t.Errorf("got %+v, want 5, not reached", answer)
	}
}

func TestReportsAJumpOverTheTarget(t *testing.T) {
	answer, _ := solve(t, Problem{Target: 7.25}, math.Floor)
	if answer.Reached || len(answer.Jump) != 2 || answer.Result != 7 || answer.Jump[1].Result != 8 || math.Abs(answer.X-8) > 1e-6 {
		t.Errorf("got %+v, want a jump from 7 to 8 at 8", answer)
	}
	answer, _ = solve(t, Problem{Target: 50, Whole: true, Stride: 1}, func(x float64) float64 { return 3 * x })
	if answer.Reached || answer.X != 17 {
		t.Errorf("got %+v, want the whole number 17", answer)
	}
}

func TestAYearBeyondTheHorizonIsLaterThanAny(t *testing.T) {
	year := func(x float64) float64 {
		if x > 0.5 {
			return math.NaN()
		}
		return math.Floor(2030 + 10*x)
	}
	if answer, _ := solve(t, Problem{Target: 2033}, year); !answer.Reached || year(answer.X) != 2033 {
		t.Errorf("got %+v", answer)
	}
	if answer, _ := solve(t, Problem{Target: 2040}, year); answer.Reached || answer.Result < 2034 {
		t.Errorf("got %+v, want the last year, not reached", answer)
	}
}

func TestRefusingEveryNumberIsAnError(t *testing.T) {
	_, err := Solve(Problem{Function: func(float64) (float64, error) { return 0, ErrRefused }, Stride: 1, Low: -infinity, High: infinity})
	if !errors.Is(err, ErrRefused) {
		t.Errorf("got %v", err)
	}
}
