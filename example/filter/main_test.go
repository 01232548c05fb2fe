package main

import (
	"errors"
	"regexp"
	"strings"
	"testing"
)

func TestConditions(t *testing.T) {
	name := regexp.MustCompile(`(?m)^\{"name": "([^"]*)".*\}$`)
	for condition, want := range map[string]string{
		"age >= 36":                                 "Ada O'Neil",
		"name = 'O''Neil'":                          "O'Neil",
		"admin = TRUE":                              "Ada",
		"admin <> true":                             "Bo",
		"age < 18 Or age > 40 AND name != 'Bo'":     "Bo O'Neil",
		"(age < 18 or age > 40) and name != 'Bo'":   "O'Neil",
		"not age = 17 and age <= 36":                "Ada",
		"age between 17 and 36 and admin = False":   "Bo",
		"age NOT BETWEEN -1 AND 36.5":               "O'Neil",
		"home.city in ('Oslo', 'Cork')":             "Bo O'Neil",
		"home.city not in ('Oslo', 'Cork')":         "Ada",
		"age not in (17, null)":                     "",
		"age is null":                               "Cy",
		"admin IS NOT NULL":                         "Ada Bo",
		"in in (1)":                                 "Cy",
		"age = '36' or home = 1 or name.first = ''": "",
		"age not 3":                                 `condition:1:9: unexpected "3", expected "BETWEEN" or "IN" age not 3 ^`,
		"name = 'Ada":                               `condition:1:8: unterminated String name = 'Ada ^`,
	} {
		var out strings.Builder
		if err := run([]string{condition, "testdata/people.jsonl"}, nil, &out); err != nil {
			out.WriteString(err.Error())
		}
		if got := strings.Join(strings.Fields(name.ReplaceAllString(out.String(), "$1")), " "); got != want {
			t.Errorf("%q gives %s, want %s", condition, got, want)
		}
	}
}

func TestStandardInput(t *testing.T) {
	var out strings.Builder
	err := run([]string{"n > 1"}, strings.NewReader("{\"n\":1}\n{\"n\":2}\n[]\n"), &out)
	if out.String() != "{\"n\":2}\n" || err == nil || !strings.HasPrefix(err.Error(), "record 3: ") {
		t.Errorf("got %q and %v, want the second record and an error for the third", &out, err)
	}
}

func FuzzCondition(f *testing.F) {
	f.Add("a = 1 or not (b.c <> 'x''y')")
	f.Add("a not between 0 and 2.5 AND b is not null")
	f.Add("a in (true, null,")
	f.Fuzz(func(t *testing.T, src string) {
		condition, err := ParseCondition("", src)
		if err == nil {
			condition.test(record{"a": 1.0, "b": record{"c": "x"}})
		} else if _, ok := errors.AsType[*SyntaxError](err); !ok {
			t.Errorf("%v is no SyntaxError", err)
		}
	})
}
