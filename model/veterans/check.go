package veterans

import (
	"errors"
	"fmt"

	"github.com/annexe-actuarial/annexe/model/life"
)

// checkShapes refuses inputs whose shapes do not fit together.
func (in *Inputs) checkShapes() error {
	classes := len(in.Reassessment.Classes)
	switch {
	case in.Census == nil:
		return errors.New("veterans: no census")
	case in.DiscountRate <= -1 || in.Inflation <= -1:
		return errors.New("veterans: the discount rate and inflation must be above -100%")
	case in.Lifetimes[life.Male].Empty() || in.Lifetimes[life.Female].Empty():
		return errors.New("veterans: each sex needs a life table")
	case classes == 0 || len(in.Reassessment.Grid) != classes || in.Reassessment.Year < 0:
		return errors.New("veterans: reassessment needs a year, and a row of the grid for each class")
	}
	for _, row := range in.Reassessment.Grid {
		if len(row) > classes {
			return errors.New("veterans: the reassessment grid has more columns than classes")
		}
	}
	for _, grades := range in.Pension.IncapacityByCareerImpact {
		if int(max(grades[0], grades[1])) > len(in.Pension.Incapacity) {
			return errors.New("veterans: a career impact grade stands for an unknown incapacity grade")
		}
	}
	return nil
}

// check refuses a person whom the provisions cannot value.
func (in *Inputs) check(p *Person) error {
	careerImpactGrades := min(len(in.Compensation.CareerImpact),
		len(in.Compensation.AdditionalCompensation), len(in.Pension.IncapacityByCareerImpact))
	switch {
	case p.Cohort >= Cohorts || p.Sex > life.Female || p.SpouseSex > life.Female:
		return errors.New("unknown cohort or sex")
	case !(p.Age >= 0 && p.SpouseAge >= 0 && p.Count >= 0 && p.YearsSinceAward >= 0 && p.YearsSinceAward <= p.Age):
		return errors.New("impossible age, count or years since the award")
	case !(p.PensionedDisability >= 0 && p.PensionedDisability <= p.Disability && p.Disability <= 1):
		return errors.New("disability must be from 0 to 1, and no less than its pensioned part")
	case int(p.CareerImpactGrade) > careerImpactGrades || int(p.IncapacityGrade) > len(in.Pension.Incapacity) ||
		int(p.AttendanceGrade) > len(in.Pension.Attendance):
		return errors.New("unknown grade")
	case p.Survivor && p.Cohort != Pensioner || p.PensionedDisability > 0 && p.Cohort == New:
		return errors.New("a survivor must be a pensioner, and a dual client cannot be new")
	}
	return nil
}

func recordError(id string, err error) error { return fmt.Errorf("veterans: record %q: %w", id, err) }
