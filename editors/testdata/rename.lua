-- Renames Number in core.prattail, and saves every file that this changes.

local function session()
  vim.o.hidden = true
  vim.cmd("edit core.prattail")
  local clients = vim.lsp.get_clients or vim.lsp.get_active_clients
  assert(vim.wait(60000, function() return clients()[1] and clients()[1].initialized end, 10), "the server did not start")
  vim.fn.search("Number")
  vim.lsp.buf.rename("Digits")
  assert(vim.wait(60000, function() return vim.fn.expand("<cword>") == "Digits" end, 10), "nothing was renamed")
  vim.cmd("wall")
end

local ok, failure = pcall(session)
if not ok then
  io.stderr:write(tostring(failure), "\n")
  vim.cmd("cquit")
end
vim.cmd("qall")
