// Activates the extension against a mock of VS Code, and checks which program it starts.
// The current folder is the workspace. The argument is the path of the installed command.

const assert = require("assert");
const fs = require("fs");
const Module = require("module");
const path = require("path");

const installed = process.argv[2];
let setting, outcome;

const vscode = {
  commands: { registerCommand() {} },
  window: { showErrorMessage: (message) => (outcome = message) },
  workspace: {
    workspaceFolders: [{ uri: { fsPath: process.cwd() } }],
    getConfiguration: () => new Map([["path", setting]]),
    onDidChangeConfiguration() {},
    onDidGrantWorkspaceTrust() {},
  },
};

class LanguageClient {
  constructor(id, name, server) {
    this.start = async () => (outcome = server.command);
    this.isRunning = () => false;
  }
}

const mocks = { vscode, "vscode-languageclient/node": { LanguageClient } };
const load = Module.prototype.require;
Module.prototype.require = function (name) {
  return mocks[name] ?? load.call(this, name);
};

// activate returns the program that is started, or else the message that the user sees.
async function activate(command, trusted) {
  [setting, vscode.workspace.isTrusted] = [command, trusted];
  await require("../vscode/extension").activate({ subscriptions: [] });
  return outcome;
}

async function main() {
  assert.equal(await activate("prattail", false), installed);
  assert.equal(await activate("prattail", true), installed);
  assert.equal(await activate(installed, false), installed);
  assert.equal(await activate("./prattail", true), path.resolve("prattail"));
  assert.match(await activate("./prattail", false), /needs a trusted workspace/);
  assert.match(await activate("no-such-prattail", true), /not in PATH/);

  // On Windows the program has an extension, and an entry of PATH may have quotes.
  fs.mkdirSync("bin");
  fs.writeFileSync("bin/prattail.exe", "", { mode: 0o777 });
  fs.writeFileSync("prattail.exe", "", { mode: 0o777 });
  process.env.PATH = [".", `"${path.resolve("bin")}"`].join(path.delimiter);
  assert.equal(require("../vscode/locate").locate("prattail", undefined, "win32"), path.resolve("bin/prattail.exe"));
}

main();
