package study

import (
	"encoding/binary"
	"errors"
	"iter"
	"math"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/plan"
)

// A chunk gathers the time of some records into cells, so that each rate is evaluated once for all who share it.
// A million members make a few thousand cells, unless a rate reads a figure of each one's own.
type chunk struct {
	*run
	cells  []cell
	counts []count // of each cell, by decrement

	classes  map[string]int32
	numbered map[cellKey]int32
	reach    []reach
	traits   []byte
}

const (
	cellsInChunk = 200_000
	chunksKept   = 8 // beyond them, each pass exposes the records again
)

// A member is a record, or its part that is of one sex.
type member struct {
	record int
	class  int32 // the same for those who are alike in every column that is read
	sex    life.Sex
	count  float64
}

type cellKey struct {
	service   uint64 // as bits, since it may be blank
	class     int32
	age, step int16
}

type cell struct {
	member  // the first in it
	age     int
	service float64
	step    int
	lived   float64 // 0 if it only holds time that follows an exit
	pay     Pay
}

type count struct{ exposure, atRisk, actual float64 }

func (r *run) newChunk() *chunk {
	return &chunk{run: r, classes: map[string]int32{}, numbered: map[cellKey]int32{}, reach: make([]reach, len(r.ways))}
}

// chunks gives the cells of all the records.
func (r *run) chunks() iter.Seq[*chunk] {
	return func(yield func(*chunk) bool) {
		for _, kept := range r.kept {
			if !yield(kept) {
				return
			}
		}
		if r.kept != nil {
			return
		}
		var kept []*chunk
		p, made := r.period(), 0
		for record := 0; record < len(r.Exit); made++ {
			c := r.newChunk()
			for ; record < len(r.Exit) && len(c.cells) < cellsInChunk; record++ {
				c.expose(record, p)
			}
			c.classes, c.numbered = nil, nil
			kept = append(kept, c)
			if made >= chunksKept {
				kept = nil
			}
			if !yield(c) {
				return
			}
		}
		r.kept = kept
	}
}

func (c *chunk) expose(record int, p period) {
	var shares [2]float64
	shares[c.Plan.Census.Sex[record]] = 1
	if c.SplitBySex {
		shares[life.Male], shares[life.Female] = c.MaleShare, 1-c.MaleShare
	}
	for sex, share := range shares {
		who := member{record: record, sex: life.Sex(sex), count: share * numberOf(c.Plan.Census.Count, record, 1)}
		if who.count == 0 {
			continue
		}
		who.class = c.classOf(who)
		if c.Year == nil {
			c.exposeMember(who, p)
		} else {
			c.exposeYear(who, p)
		}
	}
}

func (c *chunk) classOf(who member) int32 {
	census, traits := &c.Plan.Census, c.traits[:0]
	traits = append(traits, byte(who.sex))
	for _, group := range c.Groups {
		traits = binary.LittleEndian.AppendUint16(traits, group.Codes[who.record])
	}
	for _, position := range c.rates.Columns {
		if own := &census.Columns[position]; own.Numbers == nil {
			traits = binary.LittleEndian.AppendUint16(traits, own.Texts.Codes[who.record])
		} else {
			traits = binary.LittleEndian.AppendUint64(traits, math.Float64bits(own.Numbers[who.record]))
		}
	}
	if c.rates.Salary {
		traits = binary.LittleEndian.AppendUint64(traits, math.Float64bits(numberOf(census.Salary, who.record, math.NaN())))
	}
	c.traits = traits
	class, known := c.classes[string(traits)]
	if !known {
		class = int32(len(c.classes))
		c.classes[string(traits)] = class
	}
	return class
}

// cellOf returns a cell and its counts, which last until the next call.
func (c *chunk) cellOf(who member, age int, service float64, step int) (*cell, []count) {
	key := cellKey{service: math.Float64bits(service), class: who.class, age: int16(age), step: int16(step)}
	number, known := c.numbered[key]
	if !known {
		number = int32(len(c.cells))
		c.numbered[key] = number
		c.cells = append(c.cells, cell{member: who, age: age, service: service, step: step})
		c.counts = append(c.counts, make([]count, len(c.ways))...)
	}
	return &c.cells[number], c.countsOf(int(number))
}

func (c *chunk) countsOf(number int) []count {
	return c.counts[number*len(c.ways) : (number+1)*len(c.ways)]
}

// asCensus describes the cells to the engine. A fault in a rate matters only for those that have some weight.
func (c *chunk) asCensus(weight func(*cell) float64) (members plan.Census, steps []int) {
	all := &c.Plan.Census
	for i := range c.cells {
		at := &c.cells[i]
		members.Age, members.Sex = append(members.Age, float64(at.age)), append(members.Sex, at.sex)
		members.Service, members.Count = append(members.Service, at.service), append(members.Count, weight(at))
		steps = append(steps, at.step)
	}
	if c.rates.Salary {
		members.Salary = picked(all.Salary, c.cells)
	}
	for _, own := range all.Columns {
		own.Numbers, own.Texts.Codes = picked(own.Numbers, c.cells), picked(own.Texts.Codes, c.cells)
		members.Columns = append(members.Columns, own)
	}
	return members, steps
}

func picked[T any](values []T, cells []cell) []T {
	if len(values) == 0 {
		return nil
	}
	chosen := make([]T, len(cells))
	for i := range cells {
		chosen[i] = values[cells[i].record]
	}
	return chosen
}

// ofRecords points the faults of cells at their first records.
func (c *chunk) ofRecords(err error) error {
	faults, areFaults := errors.AsType[plan.Faults](err)
	if !areFaults {
		return err
	}
	for i := range faults {
		faults[i].Record, faults[i].Members = c.cells[faults[i].Record].record, 1
	}
	return faults
}
