// Runs `prattail lsp` for the grammar files of a window.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { locate } = require("./locate");

let client;
let restarted = Promise.resolve(); // so that restarts take turns

async function start() {
  const settings = vscode.workspace.getConfiguration("prattail");
  const command = settings.get("path");
  const trustedFolder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  try {
    client = new LanguageClient(
      "prattail",
      "Prattail",
      { command: locate(command, trustedFolder), args: ["lsp"] },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "prattail" })),
        initializationOptions: { importRoots: settings.get("importRoots") },
      },
    );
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
  const restart = () => (restarted = restarted.then(stop).then(start, start));
  context.subscriptions.push(
    vscode.commands.registerCommand("prattail.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("prattail") && restart()),
  );
  return restart();
};

exports.deactivate = () => restarted.then(stop);
