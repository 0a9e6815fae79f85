-- Drives the server as a user of Neovim would, and prints what it sees as JSON.
local seen = {}
local function attach(name)
  vim.cmd('edit ' .. name)
  seen.client = seen.client or vim.lsp.start_client({ cmd = { vim.env.NODE, vim.env.SMARTLINKS, '--lsp' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, seen.client)
  assert(vim.wait(20000, function() return vim.lsp.get_client_by_id(seen.client).initialized end))
  return vim.api.nvim_get_current_buf()
end
local function ask(method, line, column, more)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(), vim.lsp.util.make_range_params(), { context = { diagnostics = {} } }, more or {})
  return vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 20000)[seen.client].result
end
local function diagnostics(buffer, count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(buffer) == count end))
  return vim.diagnostic.get(buffer)
end

local ok, failure = pcall(function()
  local test = attach('t/a.t')
  local broken = diagnostics(test, 1)[1]
  seen.marked = vim.fn.getline(1):sub(broken.col + 1, broken.end_col)
  vim.lsp.util.apply_workspace_edit(ask('codeAction', 1, broken.col + 3)[1].edit, 'utf-16')
  diagnostics(test, 0)
  seen.hover = ask('hover', 1, broken.col + 3).contents.value
  seen.definition = ask('definition', 1, broken.col + 3).range.start.line
  seen.completion = ask('completion', 1, broken.col + 6)[1].label

  local spec = attach('specs/net.md')
  seen.references = #ask('references', 1, 3)
  seen.lens = ask('codeLens', 1, 0)[1].command.title
  vim.api.nvim_buf_set_lines(spec, 2, 3, false, { 'A call is retried once.' })
  seen.warning = diagnostics(spec, 1)[1].message
  vim.cmd('undo')
  diagnostics(spec, 0)
  vim.lsp.util.apply_workspace_edit(ask('rename', 1, 3, { newName = 'Again' }), 'utf-16')
  vim.cmd('wall')
end)
seen.failure = not ok and failure or nil
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd('qall!')
