package diff

import "testing"

func TestUnified(t *testing.T) {
	for _, test := range []struct{ before, after, want string }{
		{"", "a\n", "@@ -0,0 +1,1 @@\n+a\n"},
		{"a", "a\n", "@@ -1,1 +1,1 @@\n-a\n\\ No newline at end of file\n+a\n"},
		{
			"x\n1\n2\n3\n4\n5\n6\n7\n8\n", "1\n2\n3\n4\n5\n6\n7\ny\nz\n",
			"@@ -1,4 +1,3 @@\n-x\n 1\n 2\n 3\n@@ -6,4 +5,5 @@\n 5\n 6\n 7\n-8\n+y\n+z\n",
		},
	} {
		if got := string(Unified("f", test.before, test.after)); got != "--- f.orig\n+++ f\n"+test.want {
			t.Errorf("%q to %q: got\n%s\nwant\n%s", test.before, test.after, got, test.want)
		}
	}
	if got := Unified("f", "a\n", "a\n"); got != nil {
		t.Errorf("equal texts: got %s", got)
	}
}
