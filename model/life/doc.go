// Package life holds the arithmetic of life contingencies that the models
// share: rates by age, mortality and its improvement, annuities and assurances.
// Rates are fractions and ages are in years.
package life
