package main

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/annexe-actuarial/annexe/tables"
	"github.com/annexe-actuarial/annexe/tables/input"
	"github.com/annexe-actuarial/annexe/tables/locale"
)

// A usageError is a command line that is wrong whatever the files hold. Its exit status is 2.
type usageError struct{ message locale.Text }

func (e usageError) Error() string { return e.message.EN }

// unknown words, by key, that a name is none of those known, and gives the nearest or else all.
func unknown(key, name string, known []string) error {
	if nearest := input.Nearest(name, known); len(nearest) > 0 {
		return usageError{locale.T("refusal.nearest", locale.T(key, name), strings.Join(nearest, ", "))}
	}
	return usageError{locale.T("refusal.choose", locale.T(key, name), strings.Join(known, ", "))}
}

func flagError(flags *pflag.FlagSet, err error) error {
	var missing *pflag.NotExistError
	var bare *pflag.ValueRequiredError
	var invalid *pflag.InvalidValueError
	switch {
	case errors.As(err, &missing):
		var known []string
		flags.VisitAll(func(flag *pflag.Flag) { known = append(known, "--"+flag.Name) })
		if missing.GetSpecifiedShortnames() != "" {
			return unknown("usage.flag", "-"+missing.GetSpecifiedShortnames(), known)
		}
		return unknown("usage.flag", "--"+missing.GetSpecifiedName(), known)
	case errors.As(err, &bare):
		return usageError{locale.T("usage.needs_value", "--"+bare.GetFlag().Name)}
	case errors.As(err, &invalid):
		return usageError{locale.T("usage.invalid", "--"+invalid.GetFlag().Name, invalid.GetValue())}
	default:
		return usageError{locale.Verbatim(err.Error())}
	}
}

func has(arguments []string, wanted ...string) bool {
	return slices.ContainsFunc(arguments, func(argument string) bool { return slices.Contains(wanted, argument) })
}

// languageAmong finds --lang before the flags are parsed, so that a mistake in them is worded in it.
func languageAmong(arguments []string) (language locale.Language) {
	for at, argument := range arguments {
		name, found := strings.CutPrefix(argument, "--lang=")
		if argument == "--lang" && at+1 < len(arguments) {
			name, found = arguments[at+1], true
		}
		if found {
			language, _ = locale.ParseLanguage(name)
		}
	}
	return language
}

// overview is the help of the program as a whole.
func overview() []locale.Text {
	lines := []locale.Text{locale.T("help.annexe.summary"), {}, locale.T("help.commands")}
	var rows [][2]locale.Text
	for _, listed := range commands {
		rows = append(rows, [2]locale.Text{locale.Verbatim(listed.name), locale.T("help." + listed.name + ".summary")})
	}
	lines = append(append(lines, aligned(rows)...), locale.Text{}, locale.T("help.models"))
	rows = nil
	for _, model := range slices.Concat(tables.Starters(), tables.Examples()) {
		rows = append(rows, [2]locale.Text{locale.Verbatim(model), locale.T(model + ".name")})
	}
	return slices.Concat(lines, aligned(rows), examples("annexe"), []locale.Text{{}, locale.T("help.annexe.about"), locale.T("help.statuses")})
}

func (c command) help(flags *pflag.FlagSet) []locale.Text {
	lines := []locale.Text{locale.T("help.usage", locale.T("help."+c.name+".usage")), {}, locale.T("help." + c.name + ".about"), {}, locale.T("help.flags")}
	var rows [][2]locale.Text
	flags.VisitAll(func(flag *pflag.Flag) {
		name := "    --" + flag.Name
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand + ", --" + flag.Name
		}
		value, _ := locale.Lookup(flag.Usage + ".value")
		rows = append(rows, [2]locale.Text{locale.Join(" ", locale.Verbatim(name), value), locale.T(flag.Usage)})
	})
	return slices.Concat(lines, aligned(rows), examples(c.name))
}

func examples(name string) []locale.Text {
	lines := []locale.Text{{}, locale.T("help.examples")}
	for number := 1; ; number++ {
		example, found := locale.Lookup("help." + name + ".example." + strconv.Itoa(number))
		if !found {
			return lines
		}
		lines = append(lines, indented(example))
	}
}

func indented(line locale.Text) locale.Text { return locale.Join("", locale.Verbatim("  "), line) }

// aligned sets terms and their meanings in two columns.
func aligned(rows [][2]locale.Text) []locale.Text {
	length := func(term string) int { return len([]rune(term)) }
	var english, french int
	for _, row := range rows {
		english, french = max(english, length(row[0].EN)), max(french, length(row[0].FR))
	}
	lines := make([]locale.Text, len(rows))
	for i, row := range rows {
		padding := locale.Text{EN: strings.Repeat(" ", english-length(row[0].EN)+2), FR: strings.Repeat(" ", french-length(row[0].FR)+2)}
		lines[i] = indented(locale.Join("", row[0], padding, row[1]))
	}
	return lines
}
