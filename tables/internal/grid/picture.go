package grid

// Picture returns the file of the first picture that floats over a sheet, or nil.
func (f *File) Picture(sheet string) []byte {
	if f.workbook == nil {
		return nil
	}
	for _, drawing := range f.workbook.targets(f.workbook.paths[sheet], "drawing") {
		for _, picture := range f.workbook.targets(drawing, "image") {
			if content, err := f.workbook.readPart(picture); err == nil {
				return content
			}
		}
	}
	return nil
}

// targets returns the parts of one type that a part leads to. Most parts lead to none, and have no list.
func (w *workbook) targets(of, kind string) []string {
	links, _ := w.relationships(of)
	var found []string
	for _, link := range links {
		if link.Type == kind {
			found = append(found, link.Target)
		}
	}
	return found
}
