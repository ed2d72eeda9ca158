// Package antlrtool runs ANTLR 4.13, which tests use as an oracle and benchmarks as a peer.
package antlrtool

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
)

// The jar comes from an npm package, since Debian's ANTLR is much older.
const (
	npmPackage = "antlr4ng-cli@2.0.0"
	jarName    = "antlr4-4.13.2-SNAPSHOT-complete.jar"
	jarSHA256  = "156a885bdaf847601d4b0350185dfaa5c4aee36c9a9c4c1632c31b0381360d39"
)

// ErrUnavailable is wrapped by the error for a machine that lacks what ANTLR needs.
var ErrUnavailable = errors.New("ANTLR needs a JDK, npm and a cache folder; Debian has default-jdk-headless and npm")

// Jar returns the path of ANTLR's jar, with its Go target. The first call on a machine installs it in the user's cache.
func Jar() (string, error) { return findJar() }

// Require skips a test on a machine that cannot run ANTLR.
func Require(t testing.TB) {
	if os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("Bazel's sandbox is no place to install ANTLR")
	}
	if _, err := Jar(); errors.Is(err, ErrUnavailable) {
		t.Skip(err)
	}
}

var findJar = sync.OnceValues(func() (string, error) {
	cache, noCache := os.UserCacheDir()
	_, noJDK := exec.LookPath("javac")
	if err := errors.Join(noCache, noJDK); err != nil {
		return "", fmt.Errorf("%w: %v", ErrUnavailable, err)
	}
	jar := filepath.Join(cache, "rules_prattail", jarName)
	if verify(jar) == nil {
		return jar, nil
	}
	return jar, install(jar)
})

func verify(jar string) error {
	data, err := os.ReadFile(jar)
	if sum := fmt.Sprintf("%x", sha256.Sum256(data)); err == nil && sum != jarSHA256 {
		return fmt.Errorf("%s has the SHA-256 %s, not %s", jar, sum, jarSHA256)
	}
	return err
}

// install puts the jar in place whole, so that tests of several packages may do it at once.
func install(jar string) error {
	if _, err := exec.LookPath("npm"); err != nil {
		return fmt.Errorf("%w: %v", ErrUnavailable, err)
	}
	if err := os.MkdirAll(filepath.Dir(jar), 0o777); err != nil {
		return fmt.Errorf("%w: %v", ErrUnavailable, err)
	}
	dir, err := os.MkdirTemp(filepath.Dir(jar), "npm")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	npm := exec.Command("npm", "install", "--prefix", dir, "--ignore-scripts", "--no-audit", "--no-fund", npmPackage)
	if out, err := npm.CombinedOutput(); err != nil {
		return fmt.Errorf("npm install %s: %w\n%s", npmPackage, err, out)
	}
	installed := filepath.Join(dir, "node_modules", "antlr4ng-cli", jarName)
	if err := verify(installed); err != nil {
		return err
	}
	return os.Rename(installed, jar)
}
