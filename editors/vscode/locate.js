// Finds the program that the setting prattail.path names.
//
// The server starts in the workspace's folder. Windows looks there first for a bare name, and any system does
// for a relative entry of PATH. A repository could then choose the program, so only an absolute path is ever started.

const fs = require("fs");
const path = require("path");

function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

// locate returns an absolute path, or throws. A relative path starts at trustedFolder, which is undefined if there is none.
exports.locate = (command, trustedFolder, platform = process.platform) => {
  if (path.isAbsolute(command)) {
    return command;
  }
  if (path.basename(command) !== command) {
    if (!trustedFolder) {
      throw new Error("a relative path needs a trusted workspace");
    }
    return path.resolve(trustedFolder, command);
  }
  const needsExtension = platform === "win32" && !/\.(com|exe)$/i.test(command);
  const names = needsExtension ? [command + ".com", command + ".exe"] : [command];
  const found = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, "$1")) // Windows allows quotes around an entry
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find(isProgram);
  if (!found) {
    throw new Error("it is not in PATH");
  }
  return found;
};
