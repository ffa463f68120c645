// Package montecarlo holds what stochastic models share: seeded streams of
// random numbers, random walks, Markov chains and exact percentile bands.
// Nothing it returns depends on the number of cores.
package montecarlo
