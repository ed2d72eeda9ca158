package e2e

import (
	"fmt"
	"net"
	"testing"
)

func TestRemoteCache(t *testing.T) {
	skipUnlessSlow(t)
	cache, port := tempFolder(t), freePort(t)
	script := checkout(t).path("tools/remote-cache")
	cache.run(script, "start", cache.dir, port)
	t.Cleanup(func() { cache.run(script, "stop", cache.dir) })

	// What the disk cache has would never reach the remote one, so it is off. By default
	// Bazel leaves intermediate outputs in the remote cache, and then cannot do without it.
	flags := []string{"--disk_cache=", "--remote_download_all", "--remote_cache=http://127.0.0.1:" + port}
	test := append([]string{"test", "//words/..."}, flags...)
	repo, clone := snapshot(t), tempFolder(t)
	repo.run("git", "clone", "--quiet", ".", clone.dir)
	first := localWorkspace(repo)
	first.bazel(test...)
	first.bazel("shutdown")

	second := localWorkspace(clone, "USER=other", "LOGNAME=other", "TZ=Asia/Tokyo", "LANG=C", "LC_ALL=C")
	second.subtest("another checkout runs nothing", func(w workspace) {
		generated := false
		spawns := w.spawns(test...)
		for _, s := range spawns {
			generated = generated || s.Mnemonic == "PrattailLexer"
			if !s.CacheHit {
				w.Errorf("%s ran locally: %v", s.Mnemonic, s.CommandArgs)
			}
		}
		if !generated {
			w.Error("no lexer came from the cache")
		}
		w.Logf("%d actions", len(spawns))
	})

	second.subtest("a comment recompiles no Go", func(w workspace) {
		w.replace("words/words.prattail", "skip Space;", "// A comment.\nskip Space;")
		w.expectMnemonics(w.spawns(test...), "PrattailLexer")
	})

	second.subtest("the cache is down", func(w workspace) {
		cache.run(script, "stop", cache.dir)
		w.replace("words/words.prattail", "skip Space;", `skip Space; token "!";`)
		w.bazel(test...)
	})
}

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}
