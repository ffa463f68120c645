package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
)

const (
	modulePath    = "github.com/annexe-actuarial/annexe/"
	modelPackages = "(deathbenefit|veterans|parental|plan$|samplelife)"
)

// importRules lists what the files of some packages may not import. Annexe's own packages start with "./".
var importRules = []struct{ packages, forbidden, reason string }{
	{`^model/`, `^\./(cmd|tables|reports|templates)`, "a model imports nothing else of the project"},
	{`^model/`, `^(os|io|net|embed|path)(/|$)|excelize|x/text`, "a model knows no file and no language"},
	{`^tables`, `^\./(reports|cmd)`, "data flows from tables to reports"},
	{`^templates`, `^\./`, "templates holds no logic"},
	{`^reports/internal/(render|exhibit)`, `^\./(model|tables$|reports$|reports/internal/valuation|.*/` + modelPackages + `)`, "a renderer knows no model"},
	{`^reports/internal/` + modelPackages, `^\./reports/internal/render|excelize|echarts|gonum.org/v1/plot`, "a model's exhibits know no file format"},
	{`^cmd/`, `^\./model`, "commands do no arithmetic"},
	{`^(model|tables|reports|templates)`, `^net(/http)?$`, "nothing but watch opens a socket"},
}

func TestDataFlowsOneWay(t *testing.T) {
	project, checked := os.DirFS("../.."), 0
	inFiveFolders := regexp.MustCompile(`^(cmd|tables|model|reports|templates)/`)
	err := fs.WalkDir(project, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") {
			return err
		}
		if !inFiveFolders.MatchString(name) {
			t.Errorf("%s is outside the five folders of Go code", name)
		}
		if strings.HasSuffix(name, "_test.go") {
			return nil
		}
		checked++
		return checkImports(t, project, name)
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d files: %v", checked, err)
	}
}

func checkImports(t *testing.T, project fs.FS, name string) error {
	t.Helper()
	source, err := fs.ReadFile(project, name)
	if err != nil {
		return err
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
	if err != nil {
		return err
	}
	for _, rule := range importRules {
		if !regexp.MustCompile(rule.packages).MatchString(path.Dir(name)) {
			continue
		}
		forbidden := regexp.MustCompile(rule.forbidden)
		for _, spec := range file.Imports {
			if imported := strings.Replace(strings.Trim(spec.Path.Value, `"`), modulePath, "./", 1); forbidden.MatchString(imported) {
				t.Errorf("%s imports %s, but %s", name, imported, rule.reason)
			}
		}
	}
	return nil
}
