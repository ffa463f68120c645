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

// Choice is one of some keys.
func Choice(key string, choices ...string) schema.Field {
	return schema.Field{Key: key, Kind: input.Choice, Choices: choices}
}

// Optional lets a field be absent or blank.
func Optional(field schema.Field) schema.Field {
	field.Optional = true
	return field
}
