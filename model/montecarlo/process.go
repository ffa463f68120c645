package montecarlo

// A Walk is a random walk that starts at 0: after n steps its variance is n·Volatility².
type Walk struct {
	Volatility float64 // standard deviation of one step
	position   float64
}

// Step moves the walk and returns its position. It draws one number even
// without volatility, so that scenarios keep the same random numbers.
func (w *Walk) Step(s *Stream) float64 {
	w.position += w.Volatility * s.Normal()
	return w.position
}

// A Chain is a Markov chain of two states. A state lasts 1/Switch steps on average.
type Chain struct {
	Switch float64 // probability of changing state at a step
	High   bool    // the current state
}

// Step moves the chain with one draw and returns its state.
func (c *Chain) Step(s *Stream) bool {
	c.High = c.High != (s.Uniform() < c.Switch)
	return c.High
}
