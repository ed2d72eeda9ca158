// Package javascript parses ECMAScript 2022 into a flat tree: call Parse with RuleScript or RuleModule.
//
// All its code is generated from javascript.prattail, and is not checked in. Bazel generates it.
// Without Bazel, run "prattail generate javascript.prattail" in a copy of this folder.
package javascript
