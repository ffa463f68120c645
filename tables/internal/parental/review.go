package parental

import (
	"math"

	"github.com/annexe-actuarial/annexe/model/life"
	"github.com/annexe-actuarial/annexe/model/parental"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/book"
)

// reviewYears warns of years left behind when the projection was moved.
func reviewYears(d *book.Data, in *parental.Inputs) {
	if in.Fertility.UltimateYear <= in.StartYear && in.Fertility.Start != in.Fertility.Ultimate {
		d.Warn(d.Place("fertility_ultimate_year"), "parental-insurance.problem.ultimate_past", in.Fertility.UltimateYear, in.StartYear+1)
	}
	if in.Funding.GlideEndYear <= in.Funding.PolicyYear {
		d.Warn(d.Place("glide_end_year"), "parental-insurance.problem.glide_past", in.Funding.GlideEndYear)
	}
	if costYear := in.Fund.OpeningYear + 1; in.Fund.DriftEndYear <= costYear && in.Fund.CostDrift != 0 {
		d.Warn(d.Place("drift_end_year"), "parental-insurance.problem.drift_past", in.Fund.DriftEndYear, costYear)
	}
}

// reviewFactors warns of a fitted factor on a table that is official, or was pasted without a basis.
func reviewFactors(d *book.Data) {
	for _, pair := range [][2]string{{"population_uplift", "population"}, {"migration_scale", "migration"}} {
		factor, table := d.Parameter(pair[0]), d.Table(pair[1])
		if factor.Basis == input.Fitted && factor.Value.Number != 1 && table.Rows() > 0 && (table.Basis == input.Published || table.Basis == "") {
			d.Warn(factor.Value.Place, "parental-insurance.problem.fitted_factor", factor.Key, factor.Value.Number, table.Place.Sheet)
		}
	}
}

// reviewSizes warns of counts that seem to belong to another population, or to be in other units.
func reviewSizes(d *book.Data, in *parental.Inputs) {
	const (
		mostAdoptions = 0.2  // of births
		mostMigration = 0.05 // of the population, in a year
	)
	p, schedule := in.Population, in.Fertility.Schedule
	people := p.People[life.Male].Sum() + p.People[life.Female].Sum()
	if people == 0 || schedule.Sum() == 0 {
		return
	}
	births := 0.0
	for age := schedule.First(); age <= schedule.Last(); age++ {
		births += p.People[life.Female].At(age) * schedule.At(age) * in.Fertility.Start / schedule.Sum()
	}
	if in.Adoptions.High > mostAdoptions*births {
		d.Warn(d.Place("adoptions_high"), "parental-insurance.problem.many_adoptions", in.Adoptions.High, math.Round(births))
	}
	if migrants := (p.NetMigration[life.Male].Sum() + p.NetMigration[life.Female].Sum()) * p.MigrationScale; math.Abs(migrants) > mostMigration*people {
		d.Warn(d.Table("migration").Place, "parental-insurance.problem.many_migrants", math.Round(migrants), math.Round(people))
	}
}
