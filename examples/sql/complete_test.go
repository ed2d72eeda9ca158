package sql

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// completeAtBar completes where the script has a "|".
func completeAtBar(script string) Completion {
	return Complete(strings.Replace(script, "|", "", 1), strings.Index(script, "|"))
}

func TestCompleteKeywords(t *testing.T) {
	for _, test := range []struct {
		script, want string
		start        int
	}{
		{"|", "ALTER BEGIN COMMIT CREATE DELETE DROP GRANT INSERT ROLLBACK SELECT UPDATE VALUES WITH", 0},
		{"sel|", "SELECT", 0},
		{"select a Fr|om t", "FROM", 9},
		{"select a from t order |", "BY", 22},
		{"select a from t left |", "JOIN OUTER", 21},
		{"begin isolation level re|", "READ REPEATABLE", 22},
		{"select from from; drop |", "INDEX TABLE VIEW", 23},
		{"delete from ca|", "", 12}, // CASCADE would only be a name here.
	} {
		if got := completeAtBar(test.script); strings.Join(got.Keywords, " ") != test.want || got.Start != test.start {
			t.Errorf("%s: got %+v, want %s from %d", test.script, got, test.want, test.start)
		}
	}
	if got := Complete("drop ", 99); got.Start != 5 || !slices.Contains(got.Keywords, "TABLE") {
		t.Errorf("past the end: got %+v", got)
	}
}

func TestCompleteTellsTablesFromColumns(t *testing.T) {
	for want, scripts := range map[[2]bool][]string{
		{true, false}: {
			"select a from |", "select a from t join us| on x", "select a from s.|", "insert into |", "update |",
			"select (select 1 from |", "create index i on |", "select 1 +; delete from |",
		},
		{false, true}: {
			"select | from t", "select a from t where t.|", "select a from t order by na|", "update t set |",
			"insert into t (a, |", "select * from a join b using (|",
		},
		{false, false}: {"|", "select a as |", "select a from t |", "create table |", "create table t (a |", "with |"},
	} {
		for _, script := range scripts {
			if got := completeAtBar(script); [2]bool{got.Table, got.Column} != want {
				t.Errorf("%s: got %+v, want table and column %v", script, got, want)
			}
		}
	}
}

// BenchmarkComplete completes at the end of 100 KB, and reports that time as a multiple of the time to read the same text's events.
func BenchmarkComplete(b *testing.B) {
	const statements = `select u.name, count(*) as n from users u left join orders o on o.user_id = u.id
  where o.total between 10 and 20.5 and u.city in ('Oslo', 'Lima') group by u.name order by n desc limit 10;
insert into log (at, what) values (current_timestamp, 'read'); -- A comment.
update orders set total = total * 2 where id = (select max(id) from orders);
`
	script := strings.Repeat(statements, 100_000/len(statements)+1) + "select a from t where b "
	var events, complete time.Duration
	for range b.N {
		start := time.Now()
		for event := range NewParser(NewLexer(script), RuleScript).All() {
			if event.Kind() == EventError {
				b.Fatal(event.Err())
			}
		}
		middle := time.Now()
		if len(NewParser(NewLexer(script), RuleScript).Complete(len(script))) == 0 {
			b.Fatal("no candidates")
		}
		events, complete = events+middle.Sub(start), complete+time.Since(middle)
	}
	b.ReportMetric(float64(complete.Nanoseconds())/float64(b.N), "ns/op")
	b.ReportMetric(float64(complete)/float64(events), "x-events")
}
