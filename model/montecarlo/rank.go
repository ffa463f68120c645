package montecarlo

import "slices"

// Percentile returns the value below which a share of the values lies, by
// linear interpolation between ranks (definition 7 of Hyndman and Fan, 1996,
// and Excel's PERCENTILE.INC). It reorders values, which must not be empty.
func Percentile(values []float64, share float64) float64 {
	rank, weight := position(len(values), share)
	at, next := ranked(values, rank)
	return at + (next-at)*weight
}

// position returns the rank, from 0, at or below a percentile and the weight of the next.
func position(count int, share float64) (rank int, weight float64) {
	exact := min(max(share, 0), 1) * float64(count-1)
	return int(exact), exact - float64(int(exact))
}

// ranked returns the value of a rank and that of the next, or the same for the
// last. It reorders values by Hoare's selection, which is linear on average.
func ranked(values []float64, rank int) (at, next float64) {
	for left, right := 0, len(values)-1; left < right; {
		pivot := values[rank]
		i, j := left, right
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for pivot < values[j] {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < rank {
			left = i
		}
		if rank < i {
			right = j
		}
	}
	if rank+1 == len(values) {
		return values[rank], values[rank]
	}
	return values[rank], slices.Min(values[rank+1:])
}
