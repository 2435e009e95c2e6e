-- Edits a grammar as a user would, and prints what the editor then shows, as JSON.

local seen = {}

local function wait_for(condition)
  assert(vim.wait(30000, condition, 20), debug.traceback('timed out'))
end

local function keys(typed)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(typed, true, false, true), 'tx', false)
end

local function diagnostics(count)
  wait_for(function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(each)
    return string.format('%d:%d %s', each.lnum + 1, each.col + 1, each.message)
  end, vim.diagnostic.get(0))
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n')
end

local function listed(request)
  vim.fn.setqflist({})
  request()
  wait_for(function() return #vim.fn.getqflist() > 0 end)
  vim.cmd('cclose')
  return vim.fn.getqflist()
end

local function session()
  vim.cmd('edit dialect.pbnf')
  local dialect = vim.api.nvim_get_current_buf()
  seen.typo = diagnostics(1)
  keys('/Itn<CR>cwInt<Esc>')
  diagnostics(0)

  keys("Goexpr |= expr '*' expr = times;<Esc>")
  seen.conflict = diagnostics(1)
  keys('dd')
  diagnostics(0)

  -- From here on the grammar is half typed.
  keys('Gobroken : ( nega<Esc>')
  diagnostics(1)
  local at_end = vim.lsp.util.make_position_params()
  local completions = vim.lsp.buf_request_sync(0, 'textDocument/completion', at_end, 30000)[1].result
  seen.completions = vim.tbl_map(function(item) return item.word end,
    vim.lsp.util.text_document_completion_list_to_complete_items(completions, 'nega'))

  seen.outline = vim.tbl_map(function(item) return item.text end, listed(vim.lsp.buf.document_symbol))

  keys('gg/expr<CR>')
  vim.lsp.buf.hover()
  wait_for(function() return #vim.api.nvim_list_wins() == 2 end)
  local popup = vim.api.nvim_list_wins()[2]
  seen.hover = text_of(vim.api.nvim_win_get_buf(popup))
  vim.api.nvim_win_close(popup, true)

  keys('/Int<CR>')
  seen.references = vim.tbl_map(function(item)
    return vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ':t') .. ':' .. item.lnum
  end, listed(vim.lsp.buf.references))

  vim.lsp.buf.definition()
  wait_for(function() return vim.api.nvim_get_current_buf() ~= dialect end)
  seen.definition = vim.fn.expand('%:t') .. ':' .. vim.fn.line('.')

  vim.lsp.buf.rename('Whole')
  wait_for(function() return text_of(dialect):find('Whole') ~= nil end)
  vim.cmd('silent wall')
end

local ok, failure = pcall(session)
io.stdout:write(ok and vim.json.encode(seen) or tostring(failure))
vim.cmd(ok and 'qall!' or 'cquit!')
