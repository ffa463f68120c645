package veterans

import (
	"testing"

	"github.com/annexe-actuarial/annexe/model/veterans"
)

func TestProfilesCountThoseWhoseIncapacityAllowanceIsValued(t *testing.T) { // A.3
	const census = "id,cohort,sex,age,disability,pensioned_disability,career_impact_grade,incapacity_grade\n" +
		"imputed,current,M,50,100,,1,\nunder,current,M,50,60,,,2\nnone,current,M,50,100,,,\nlow,current,M,50,20,,1,\n" +
		"paid,pensioner,M,70,100,,,2\nunpaid,pensioner,M,70,80,,,2\ndual,current,M,60,100,40,1,\n"
	profiles := value(plan{census: census}.workbook(t)).(*outcome).Profiles
	near(t, "award holders", profiles[veterans.AwardHolders].Traits[veterans.ShareIncapacity], 1.0/4, 1e-12)
	near(t, "pension holders", profiles[veterans.PensionHolders].Traits[veterans.ShareIncapacity], 1.0/3, 1e-12)
}
