// Package declare makes the fields that several models' sheets have. Ranges are in fractions.
package declare

import (
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/internal/schema"
)

// Whole is an age, a count or another whole number.
func Whole(key string, within schema.Range) schema.Field {
	return schema.Field{Key: key, Kind: input.Integer, Range: within}
}

// Number has no unit.
func Number(key string, decimals int, within schema.Range) schema.Field {
	return schema.Field{Key: key, Decimals: decimals, Range: within}
}

// Probability is from 0 to 1, and shown in %.
func Probability(key string, decimals int) schema.Field {
	return schema.Field{Key: key, Kind: input.Probability, Unit: input.Percent, Decimals: decimals}
}

// Rate is shown in %, and need not be from 0 to 1.
func Rate(key string, decimals int, within schema.Range) schema.Field {
	return schema.Field{Key: key, Unit: input.Percent, Decimals: decimals, Range: within}
}

// PerThousand is a probability shown in ‰.
func PerThousand(key string, decimals int) schema.Field {
	return schema.Field{Key: key, Kind: input.Probability, Unit: input.PerThousand, Decimals: decimals}
}

// Money is held in dollars, and shown in unit.
func Money(key string, unit input.Unit, decimals int, within schema.Range) schema.Field {
	return schema.Field{Key: key, Unit: unit, Decimals: decimals, Range: within}
}

// Choice is one of some keys.
func Choice(key string, choices ...string) schema.Field {
	return schema.Field{Key: key, Kind: input.Choice, Choices: choices}
}

// Optional lets a field be absent or blank.
func Optional(field schema.Field) schema.Field {
	field.Optional = true
	return field
}
