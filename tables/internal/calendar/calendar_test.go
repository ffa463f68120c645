package calendar

import (
	"math"
	"testing"
	"time"
)

func date(t *testing.T, text string) time.Time {
	t.Helper()
	parsed, err := time.Parse(time.DateOnly, text)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func days(date time.Time) float64 { return float64(date.Unix() / (24 * 60 * 60)) }

func TestAges(t *testing.T) {
	for _, test := range []struct {
		born, valued  string
		exact         float64
		last, nearest int
	}{
		{"1960-03-31", "2025-03-31", 65, 65, 65},
		{"1960-04-01", "2025-03-31", 65 - 1/365.25, 64, 65},
		{"1960-07-02", "2025-12-31", 65 + 182/365.25, 65, 65},
		{"1960-07-01", "2025-12-31", 65 + 183/365.25, 65, 66},
		{"2000-02-29", "2021-02-28", 21 - 1/365.25, 20, 21},
		{"2000-02-29", "2021-03-01", 21, 21, 21},
		{"2001-03-01", "2020-02-29", 19 - 1/365.25, 18, 19},
		{"2025-04-01", "2025-03-31", -1 / 365.25, -1, -1},
	} {
		c, born := AsAt(date(t, test.valued)), days(date(t, test.born))
		if math.Abs(c.Exact(born)-test.exact) > 1e-12 || c.Last(born) != test.last || c.Nearest(born) != test.nearest {
			t.Errorf("%+v: got %v, %d and %d", test, c.Exact(born), c.Last(born), c.Nearest(born))
		}
	}
}

func TestTheLastBirthdayIsPastAndTheNextToCome(t *testing.T) {
	for _, valued := range []time.Time{date(t, "2020-02-29"), date(t, "2020-12-31"), date(t, "2021-01-01")} {
		c := AsAt(valued)
		for born := date(t, "1963-01-01"); born.Year() < 1972; born = born.AddDate(0, 0, 1) {
			age := c.Last(days(born))
			if born.AddDate(age, 0, 0).After(valued) || !born.AddDate(age+1, 0, 0).After(valued) {
				t.Fatalf("born %v, valued %v: aged %d", born, valued, age)
			}
		}
	}
}

func TestServiceIsWholeAtTheCloseOfItsLastDay(t *testing.T) {
	for _, test := range []struct {
		joined, valued string
		want           float64
	}{
		{"2006-01-01", "2025-12-31", 20},
		{"2006-09-01", "2024-08-31", 18},
		{"2006-01-02", "2026-01-01", 20 - 1/365.25},
		{"2006-12-01", "2025-12-31", 19 + 30/365.25},
	} {
		if got := AsAt(date(t, test.valued)).Served(days(date(t, test.joined))); math.Abs(got-test.want) > 1e-12 {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}
