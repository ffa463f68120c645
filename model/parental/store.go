package parental

// storeBytes bounds what is kept between the two passes. It holds about 120,000 trials of 34 years.
var storeBytes = 128 << 20

// A record is all that the second pass needs of a batch.
type record [4][]float64

func (b *backdrop) newRecord() record { return b.newRecords(1)[0] }

// newRecords takes their memory at once, since a heap that grows by steps is collected at each doubling.
func (b *backdrop) newRecords(count int) []record {
	records, size := make([]record, count), b.years*batchSize
	room := make([]float64, count*len(record{})*size)
	for i := range records {
		for path := range records[i] {
			records[i][path], room = room[:size:size], room[size:]
		}
	}
	return records
}

// A store holds the records of the first batches, which spares drawing them twice.
// It relies on sections of trials starting at multiples of batchSize.
type store []record

func (b *backdrop) newStore() store {
	const bytesPerNumber = 8
	fitting := storeBytes / (len(record{}) * b.years * batchSize * bytesPerNumber)
	return b.newRecords(min((b.Trials+batchSize-1)/batchSize, fitting))
}

func (s store) holds(trial int) bool { return trial/batchSize < len(s) }

// recordIn points the batch's claims and payroll at its record in a store, or else at its spare one.
func (b *batch) recordIn(kept store) {
	r := &b.spare
	if kept.holds(b.first) {
		r = &kept[b.first/batchSize]
	}
	for i, p := range [...]*paths{&b.high.claims, &b.high.payroll, &b.moderate.claims, &b.moderate.payroll} {
		*p = (*p)[:0]
		for t := range b.years {
			*p = append(*p, r[i][t*batchSize:][:batchSize])
		}
	}
}
