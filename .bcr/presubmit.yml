bcr_test_module:
  module_path: e2e/registry
  matrix:
    platform: [debian11, macos, ubuntu2204, windows]
    bazel: [7.x, 8.x, 9.x]
  tasks:
    run_tests:
      name: Build and test a consumer
      platform: ${{ platform }}
      bazel: ${{ bazel }}
      test_targets: ["//..."]
