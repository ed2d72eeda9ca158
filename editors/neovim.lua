-- Starts `prattail lsp` for grammar files. Save this as ~/.config/nvim/plugin/prattail.lua.

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.prattail", command = "setfiletype prattail" })

local clients = {} -- by root, for Neovim 0.7, which has no vim.lsp.start

vim.api.nvim_create_autocmd("FileType", {
  pattern = "prattail",
  callback = function(event)
    vim.bo[event.buf].commentstring = "// %s"
    local config = { name = "prattail", cmd = { "prattail", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      clients[config.root_dir] = clients[config.root_dir] or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, clients[config.root_dir])
    end
  end,
})
