package dialects

import (
	"testing"

	"github.com/prattail/rules_prattail/examples/dialects/mysql"
	"github.com/prattail/rules_prattail/examples/dialects/postgres"
)

func TestEachDialectTakesItsOwnQueries(t *testing.T) {
	for _, test := range []struct {
		query           string
		mysql, postgres bool
	}{
		{"SELECT a, 'it''s' FROM t WHERE a < 3 AND b LIKE 'x%' LIMIT 10; -- both", true, true},
		{"select `order` from t where a = ? limit 5, 10 # mine", true, false},
		{`select a::text from t where a ilike $1 limit 10 offset 5`, false, true},
		{`select * from "Order"`, false, true},
		{"select ilike from t", true, false},
		{"select from t", false, false},
	} {
		_, errMySQL := mysql.Parse(mysql.RuleQuery, test.query)
		_, errPostgres := postgres.Parse(postgres.RuleQuery, test.query)
		if (errMySQL == nil) != test.mysql || (errPostgres == nil) != test.postgres {
			t.Errorf("%s: MySQL gives %v, and PostgreSQL %v", test.query, errMySQL, errPostgres)
		}
	}
}
