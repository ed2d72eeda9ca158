package prattest

import (
	"encoding/xml"
	"fmt"
	"time"
)

// A Report gathers results in JUnit's XML format, which Bazel and CI servers read. The zero value is empty.
type Report struct {
	suites []*suite
}

// A suite is the results of one file.
type suite struct {
	Name     string     `xml:"name,attr"`
	Tests    int        `xml:"tests,attr"`
	Failures int        `xml:"failures,attr"`
	Errors   int        `xml:"errors,attr"`
	Time     seconds    `xml:"time,attr"`
	Cases    []testCase `xml:"testcase"`
}

type testCase struct {
	Name    string   `xml:"name,attr"`
	Class   string   `xml:"classname,attr"`
	File    string   `xml:"file,attr"`
	Line    int      `xml:"line,attr,omitempty"`
	Time    seconds  `xml:"time,attr"`
	Failure *problem `xml:"failure"`
	Error   *problem `xml:"error"`
}

type problem struct {
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

type seconds time.Duration

func (s seconds) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%.3f", time.Duration(s).Seconds()), nil
}

// AddCase notes the result of a case of the named file. Changes are those that [Case.Update] gave.
func (r *Report) AddCase(file string, c *Case, changes string, elapsed time.Duration) {
	line, _ := c.Span.Position()
	s, result := r.suiteOf(file), testCase{Name: c.Name, Class: file, File: file, Line: line, Time: seconds(elapsed)}
	if changes != "" {
		result.Failure = &problem{"the result differs: - is expected and + is found", changes}
		s.Failures++
	}
	s.add(result)
}

// AddError notes that no case of the named file could run, so that the report does not look like a pass.
func (r *Report) AddError(file, details string) {
	s := r.suiteOf(file)
	s.Errors++
	s.add(testCase{Name: file, Class: file, File: file, Error: &problem{"the examples cannot be run", details}})
}

// suiteOf returns the suite of a file. Results come file by file, so that is the last or a new one.
func (r *Report) suiteOf(file string) *suite {
	if len(r.suites) == 0 || r.suites[len(r.suites)-1].Name != file {
		r.suites = append(r.suites, &suite{Name: file})
	}
	return r.suites[len(r.suites)-1]
}

func (s *suite) add(c testCase) {
	s.Cases = append(s.Cases, c)
	s.Tests++
	s.Time += c.Time
}

// XML returns the report. A character that XML cannot hold becomes U+FFFD.
func (r *Report) XML() []byte {
	document := struct {
		XMLName xml.Name `xml:"testsuites"`
		Suites  []*suite `xml:"testsuite"`
	}{Suites: r.suites}
	body, _ := xml.MarshalIndent(document, "", "  ") // these types cannot fail
	return fmt.Appendf(nil, "%s%s\n", xml.Header, body)
}
