// Runs `prattail lsp` for the grammar files of a window.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
let restarted = Promise.resolve(); // so that restarts take turns

async function start(watcher) {
  const settings = vscode.workspace.getConfiguration("prattail");
  const command = settings.get("path");
  client = new LanguageClient(
    "prattail",
    "Prattail",
    { command, args: ["lsp"] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "prattail" })),
      initializationOptions: { importRoots: settings.get("importRoots") },
      synchronize: { fileEvents: watcher },
    },
  );
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(`Cannot run "${command} lsp" (${error.message ?? error}). Install prattail, or set prattail.path.`);
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

exports.activate = (context) => {
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.prattail");
  const startAgain = () => start(watcher);
  const restart = () => (restarted = restarted.then(stop).then(startAgain, startAgain));
  context.subscriptions.push(
    watcher,
    vscode.commands.registerCommand("prattail.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("prattail") && restart()),
  );
  return restart();
};

exports.deactivate = () => restarted.then(stop);
