-- Edits main.prattail as a user would, through Neovim's own client, and saves the result.

local function await(what, done)
  assert(vim.wait(60000, done, 10), "waited in vain for " .. what)
end

local function find(text)
  assert(vim.fn.search(text, "w") > 0, "there is no " .. text)
end

local function session()
  vim.o.hidden = true
  vim.cmd("edit main.prattail")
  local main = vim.api.nvim_get_current_buf()

  await("a diagnostic", function() return #vim.diagnostic.get(main) > 0 end)
  local fault = vim.diagnostic.get(main)[1]
  local line = vim.api.nvim_buf_get_lines(main, fault.lnum, fault.lnum + 1, true)[1]
  assert(line:sub(fault.col + 1, fault.end_col) == "Nmber", vim.inspect(fault))

  find("Nmber")
  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.lsp.buf.code_action()
  await("the fix", function() return #vim.diagnostic.get(main) == 0 end)

  find("Number")
  vim.lsp.buf.definition()
  await("the jump", function() return vim.fn.expand("%:t") == "core lib.prattail" end)
  assert(vim.fn.expand("<cword>") == "Number" and vim.fn.line(".") == 2, "the cursor is at " .. vim.fn.getline("."))

  vim.lsp.buf.rename("Digits")
  await("the new name", function() return vim.fn.expand("<cword>") == "Digits" end)

  vim.api.nvim_set_current_buf(main)
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  format()
  await("the layout", function() return vim.fn.line("$") == 3 end)
  vim.cmd("wall")
end

local ok, failure = pcall(session)
if not ok then
  io.stderr:write(tostring(failure), "\n")
  vim.cmd("cquit")
end
vim.cmd("qall")
