-- Starts `prattail lsp` for grammar files. Save this as ~/.config/nvim/plugin/prattail.lua.

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.prattail", command = "setfiletype prattail" })

local clients = {} -- by root, for Neovim 0.7, which has no vim.lsp.start

vim.api.nvim_create_autocmd("FileType", {
  pattern = "prattail",
  callback = function(event)
    vim.bo[event.buf].commentstring = "// %s"
    local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(event.buf), ":p:h")
    local git = vim.fn.finddir(".git", vim.fn.escape(folder, " ,") .. ";")
    local root = git ~= "" and vim.fn.fnamemodify(git, ":p:h:h") or folder
    local config = { name = "prattail", cmd = { "prattail", "lsp" }, root_dir = root }
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      clients[root] = clients[root] or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, clients[root])
    end
  end,
})
