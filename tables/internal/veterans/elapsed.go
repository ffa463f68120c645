package veterans

import "time"

// elapsed gives yearsBetween up to one date. For a large census, it works out each day of a long life once.
type elapsed struct {
	end      time.Time
	firstDay int
	byDay    []float64
}

func newElapsed(end time.Time, records int) *elapsed {
	const days, secondsPerDay = 120 * 365, 24 * 60 * 60
	e := &elapsed{end: end, firstDay: int(end.Unix()/secondsPerDay) - days}
	if records > days {
		e.byDay = make([]float64, days)
	}
	for i := range e.byDay {
		e.byDay[i] = yearsBetween(float64(e.firstDay+i), end)
	}
	return e
}

// since takes a whole day.
func (e *elapsed) since(day float64) float64 {
	if i := int(day) - e.firstDay; i >= 0 && i < len(e.byDay) {
		return e.byDay[i]
	}
	return yearsBetween(day, e.end)
}
