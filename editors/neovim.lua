-- Starts `prattail lsp` for grammar files. Save this as ~/.config/nvim/plugin/prattail.lua.

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.prattail", command = "setfiletype prattail" })

-- The server looks for importers below the root, so the widest project comes first. In a git worktree, .git is a file.
local markers = { { ".git" }, { "MODULE.bazel", "WORKSPACE", "WORKSPACE.bazel" }, { "go.mod" } }

-- nearest returns the first folder, from the given one upwards, that has one of names.
local function nearest(folder, names)
  for _, name in ipairs(names) do
    if vim.fn.getftype(folder .. "/" .. name) ~= "" then
      return folder
    end
  end
  local parent = vim.fn.fnamemodify(folder, ":h")
  return parent ~= folder and nearest(parent, names) or nil
end

local function root_of(folder)
  for _, names in ipairs(markers) do
    local root = nearest(folder, names)
    if root then
      return root
    end
  end
  return folder
end

-- program returns the command's absolute path. Given the bare name, Windows would look in the project's folder first.
local function program()
  local windows = vim.fn.has("win32") == 1
  for _, folder in ipairs(vim.split(vim.env.PATH or "", windows and ";" or ":")) do
    local path = folder .. (windows and "/prattail.exe" or "/prattail")
    local absolute = folder:match("^[/\\]") or folder:match("^%a:[/\\]")
    if absolute and vim.fn.executable(path) == 1 then
      return path
    end
  end
end

local clients = {} -- by root, for Neovim 0.7, which has no vim.lsp.start

vim.api.nvim_create_autocmd("FileType", {
  pattern = "prattail",
  callback = function(event)
    vim.bo[event.buf].commentstring = "// %s"
    local command = program()
    if not command then
      vim.notify("prattail is not in PATH", vim.log.levels.WARN)
      return
    end
    local root = root_of(vim.fn.fnamemodify(vim.api.nvim_buf_get_name(event.buf), ":p:h"))
    local config = { name = "prattail", cmd = { command, "lsp" }, root_dir = root }
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      clients[root] = clients[root] or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, clients[root])
    end
  end,
})
