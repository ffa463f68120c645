package catalogue

// Lasting returns the name by which a dated result is also found next year, such as account.valuation, or else its key.
func (c *Catalogue) Lasting(key string) string {
	result, found := c.Find(key)
	if !found {
		return key
	}
	for i, point := range result.Points {
		if len(point.Names) > 0 {
			binding := result.Binding()
			binding[result.Series.Axes[i].Name] = Point{Key: point.Names[0].Key}
			return binding.Fill(result.Series.Key)
		}
	}
	return key
}
