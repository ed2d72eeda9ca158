package inputs

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// SQL returns at least size bytes of seeded statements: queries, changes and
// schema, with keywords in upper case in some and lower case in others.
func SQL(size int) string {
	w := phraseWriter{phrases: sqlPhrases, rng: rand.New(rand.NewPCG(1, 1))}
	for w.out.Len() < size {
		w.lowerCase = w.rng.IntN(10) < 3
		w.expand("{statement};\n\n")
	}
	return w.out.String()
}

// sqlScripts cuts SQL(size) into scripts of 1, 2, 4 and so on up to 128 statements.
func sqlScripts(size int) (scripts []string) {
	for statements := strings.SplitAfter(SQL(size), ";\n\n"); len(statements) > 0; {
		n := min(1<<(len(scripts)%8), len(statements))
		scripts, statements = append(scripts, strings.Join(statements[:n], "")), statements[n:]
	}
	return scripts
}

type phraseWriter struct {
	phrases   map[string][]string
	rng       *rand.Rand
	out       strings.Builder
	lowerCase bool
}

// expand writes form, with each {name} replaced by one of its phrases.
func (w *phraseWriter) expand(form string) {
	for form != "" {
		text, rest, found := strings.Cut(form, "{")
		if w.lowerCase {
			text = strings.ToLower(text)
		}
		w.out.WriteString(text)
		if !found {
			return
		}
		var name string
		name, form, _ = strings.Cut(rest, "}")
		w.phrase(name)
	}
}

func (w *phraseWriter) phrase(name string) {
	switch name {
	case "open":
		w.out.WriteByte('{')
	case "int":
		fmt.Fprint(&w.out, w.rng.IntN(4<<w.rng.IntN(18)))
	case "date":
		fmt.Fprintf(&w.out, "%d-%02d-%02d", 1995+w.rng.IntN(30), 1+w.rng.IntN(12), 1+w.rng.IntN(28))
	case "hex":
		fmt.Fprintf(&w.out, "%08x", w.rng.Uint32())
	default:
		forms := w.phrases[name]
		w.expand(forms[w.rng.IntN(len(forms))])
	}
}

// sqlPhrases is a grammar of everyday SQL. Repeating a form makes it likelier.
var sqlPhrases = map[string][]string{
	"statement": {
		"{select}", "{select}", "{select}", "{select}", "{select}", "{insert}", "{insert}", "{update}", "{update}",
		"-- {words}\n{statement}", "-- {words} {words}\n{statement}", "/* {words}\n   {words} */\n{statement}",
		"WITH {table} AS (\n{select}\n)\n{select}", "{select}\nUNION ALL\n{select}",
		"DELETE FROM {table} WHERE {conditions}", "CREATE TABLE {table} (\n    id BIGINT PRIMARY KEY,\n    {fields}\n)",
		"{schema}",
	},
	"schema": {
		"CREATE UNIQUE INDEX IF NOT EXISTS idx_{noun}_{attribute} ON {table} ({columns})",
		"ALTER TABLE {table} ADD COLUMN {field}", "CREATE OR REPLACE VIEW {table} AS\n{select}",
		"ALTER TABLE {table} ADD CONSTRAINT fk_{noun} FOREIGN KEY ({noun}_id) REFERENCES {table} (id) ON DELETE CASCADE",
		"GRANT SELECT, INSERT ON {table} TO {noun}_admin", "DROP TABLE IF EXISTS {table}",
		"BEGIN TRANSACTION ISOLATION LEVEL SERIALIZABLE", "COMMIT",
	},
	"select": {
		"SELECT {results}\nFROM {from}\nWHERE {conditions}{tail}", "SELECT {results}\n  FROM {from}\n WHERE {conditions}{tail}",
		"SELECT DISTINCT {results} FROM {from}{tail}", "SELECT * FROM {table} WHERE {conditions}{tail}",
	},
	"insert": {
		"INSERT INTO {table} ({columns}, {columns})\nVALUES {rows}",
		"INSERT INTO {table} ({columns}) VALUES {rows} ON CONFLICT DO NOTHING RETURNING id",
	},
	"update":      {"UPDATE {table}\nSET {assignments}\nWHERE {conditions}"},
	"assignments": {"{column} = {value}", "{column} = {expr}", "{column} = {value}, {assignments}"},
	"rows":        {"({int}, {values})", "({int}, {values}),\n       {rows}"},
	"values":      {"{value}, {value}", "{value}, {values}"},
	"columns":     {"{column}", "{column}, {columns}"},
	"results":     {"{result}", "{result}, {results}", "{result},\n       {results}"},
	"result":      {"{ref}", "{ref}", "{ref}", "{expr} AS {column}", "{aggregate} AS {noun}_{attribute}"},
	"aggregate": {
		"COUNT(*)", "COUNT(DISTINCT {ref})", "SUM({expr})", "AVG({ref})", "MAX({ref})", "MIN({ref})",
		"ROW_NUMBER() OVER (PARTITION BY {ref} ORDER BY {ref} DESC)",
	},
	"from": {
		"{table}", "{table} {alias}", "{table} AS {alias}",
		"{from}\n  JOIN {table} {alias} ON {alias}.id = {alias}.{noun}_id",
		"{from}\n  LEFT OUTER JOIN {table} {alias} ON {ref} = {ref}",
	},
	"tail": {
		"", "", "\nORDER BY {ref}", "\nORDER BY {ref} DESC NULLS LAST\nLIMIT {int}", " LIMIT {int} OFFSET {int}",
		"\nGROUP BY {columns}", "\nGROUP BY {ref}\nHAVING {aggregate} > {int}",
	},
	"conditions": {"{condition}", "{condition}", "{condition}\n  AND {conditions}", "({condition} OR {condition}) AND {conditions}"},
	"condition": {
		"{ref} = {value}", "{ref} = {value}", "{ref} = {ref}", "{ref} {compare} {expr}", "{ref} {compare} {value}",
		"{ref} IS NULL", "{ref} IS NOT NULL", "{ref} IN ({values})", "{ref} LIKE '%{word}%'",
		"{ref} BETWEEN {int} AND {int}", "NOT EXISTS (SELECT 1 FROM {table} WHERE {condition})",
	},
	"compare": {"<", "<=", ">", ">=", "<>", "!="},
	"expr": {
		"{ref}", "{ref}", "{ref} + {int}", "{ref} * (1 - {ref})", "{ref} / {int}.0", "COALESCE({ref}, {value})",
		"CAST({ref} AS {type})", "{ref}::{type}", "{ref} || ' ' || {ref}", "{ref}->>'{attribute}'", "round({expr}, 2)",
		"CASE WHEN {condition} THEN {value} ELSE {value} END", "EXTRACT(YEAR FROM {ref})", "now() - INTERVAL '{int} days'",
	},
	"value": {
		"{int}", "{int}", "{int}", "{int}.{int}", "'{word}'", "'{word}'", "'{words}'", "'{date}'", "DATE '{date}'",
		"'{noun}{int}@example.com'", "NULL", "TRUE", "FALSE", "$1", "$2", "?", "X'{hex}'", "CURRENT_TIMESTAMP",
	},
	"fields": {"{field}", "{field},\n    {fields}", "{field},\n    {fields}", "{field}, -- {words}\n    {fields}"},
	"field":  {"{column} {type}", "{column} {type} NOT NULL", "{column} {type} DEFAULT {value}"},
	"type":   {"INTEGER", "BIGINT", "TEXT", "VARCHAR({int})", "NUMERIC(12, 2)", "BOOLEAN", "DATE", "TIMESTAMP WITH TIME ZONE"},
	"table":  {"{noun}s", "{noun}s", "{noun}_{noun}s", "public.{noun}s", "{noun}_history"},
	"ref":    {"{column}", "{alias}.{column}"},
	"column": {"{attribute}", "{attribute}", "{attribute}", "{noun}_id", "{noun}_id", "{noun}_{attribute}", "{noun}_{attribute}", "{unusual}"},
	"unusual": {
		"id", "id", "id", "id", `"{noun} {attribute}"`, `"{attribute}"`, "line{int}", "{noun}Id", "{foreign}",
	},
	"words":   {"{word} {word}", "{word} {words}", "{word} {word} {words}"},
	"word":    {"{noun}", "{attribute}", "{prose}", "{prose}", "{prose}"},
	"alias":   strings.Fields("a b c d e o p s t u t1 t2 li src dst cur prev"),
	"foreign": strings.Fields("größe straße prénom année dirección país имя цена 名前 価格 客户 τιμή"),
	"noun": strings.Fields(`account address article batch booking branch campaign cart carrier channel claim
		contract coupon course customer department device discount employee event invoice item job ledger
		member message order partner payment permission product project refund region report review route
		session shipment store subscription supplier task team tenant ticket user vendor visit warehouse`),
	"attribute": strings.Fields(`active amount balance category city code cost country created_at currency
		deleted_at description due_date email end_date first_name kind label last_name level name notes
		number phone price priority quantity rank rate reason score sku slug start_date state status tax
		title total type unit_price updated_at url uuid value version weight zip`),
	"prose": strings.Fields(`a after all and are before but by cancelled check daily don''t each for from has
		in is it keep last late monthly must new not of old only open paid pending per see shipped should
		that the the this to until was when with café Zürich 東京`),
}
