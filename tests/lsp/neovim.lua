-- Drives Neovim for editors_test.sh, which has opened main.rill. A failure gives status 1.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "gave up waiting for " .. what)
end

local function line(number) return vim.fn.getline(number) end

-- Columns are in bytes here, and in UTF-16 units between Neovim and the server.
local function column_of(number, text) return assert(line(number):find(text, 1, true)) - 1 end

local function go_to(number, text)
  vim.api.nvim_win_set_cursor(0, { number, column_of(number, text) })
end

local function shows_a_diagnostic()
  wait_for("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  assert(found.message:find("write `.len`", 1, true), found.message)
  local marked = line(found.lnum + 1):sub(found.col + 1, found.end_col)
  assert(marked == "length", vim.inspect(found))

  vim.api.nvim_buf_set_lines(0, 2, 3, true, { (line(3):gsub("length", "len")) })
  wait_for("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)
end

local function jumps_to_a_definition()
  go_to(3, "$faces")
  vim.cmd("normal gd")
  wait_for("the jump", function() return vim.fn.line(".") == 2 end)
  assert(vim.fn.col(".") - 1 == column_of(2, "$faces"), "jumped to column " .. vim.fn.col("."))
end

local function renames()
  go_to(3, "faces")
  vim.lsp.buf.rename("moods")
  wait_for("the rename", function() return line(3):find("moods") ~= nil end)
  vim.cmd("silent write")
end

local function jumps_into_a_module()
  go_to(4, "shout")
  vim.cmd("normal gd")
  wait_for("the jump", function() return vim.fn.expand("%:t") == "voice.rill" end)
  assert(vim.fn.col(".") - 1 == column_of(1, "$shout"), "jumped to column " .. vim.fn.col("."))
end

local function compiles_every_query()
  local parse = vim.treesitter.query.parse or vim.treesitter.query.parse_query
  local paths = vim.fn.glob("grammar/queries/**/*.scm", false, true)
  assert(#paths > 0, "no queries")
  for _, path in ipairs(paths) do parse("rill", table.concat(vim.fn.readfile(path), "\n")) end
end

local ok, why = pcall(function()
  shows_a_diagnostic()
  jumps_to_a_definition()
  renames()
  jumps_into_a_module()
  compiles_every_query()
end)
if not ok then io.stderr:write(tostring(why), "\n") end
vim.cmd(ok and "qall!" or "cquit")
