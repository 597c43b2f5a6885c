import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '../../support/programs.js';
import { read } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { DOUBTFUL, FILES, HELD_PRETTIER } from '../lsp/editor.js';
import { consumer, ESLINT, mustRun, TSCONFIG, TYPESCRIPT } from './consumer.js';

const PAGE = fs.readFileSync(path.resolve(import.meta.dirname, '../../../docs/editors.md'), 'utf8');

const SET_UP = /```lua\n([^]*?)```/.exec(PAGE)[1];

/** What the sessions share. `finish` waits for the end of the action, saves every buffer, and prints what was shown. */
const HELPERS = `
local shown, is_done = {}, false
local function await(condition) if not vim.wait(120000, condition, 20) then vim.cmd('cquit') end end
local function type_into(name)
  local buffer = vim.fn.bufadd(name)
  vim.fn.bufload(buffer)
  vim.api.nvim_buf_set_lines(buffer, 0, 0, false, { '// One.', '// Two.' })
end
local function choose_first()
  vim.fn.search('instanceof')
  vim.lsp.buf.code_action()
end
local function finish()
  await(function() return is_done end)
  io.stdout:write(table.concat(shown, '\\n'))
  vim.cmd('wall | qall')
end
vim.ui.select = function(items, options, choose)
  if options.kind ~= 'codeaction' then table.insert(shown, options.prompt) end
  choose(items[1])
end
vim.fn.inputlist = function(lines) table.insert(shown, lines[1]) return 1 end
vim.lsp.handlers['window/showMessage'] = function(_, params) table.insert(shown, params.message) end
vim.lsp.handlers['workspace/executeCommand'] = function() is_done = true end
vim.cmd('filetype on | set hidden | edit main.ts')
await(function() return (vim.lsp.get_client_by_id(vim.g.interface_design) or {}).initialized end)
local client = vim.lsp.get_client_by_id(vim.g.interface_design)
`;
const TYPED = '// One.\n// Two.\n';

describeWith(['nvim'], 'Neovim, set up as the docs say', (nvim) => {
  let installation;
  beforeAll(() => void (installation = consumer([ESLINT, TYPESCRIPT])));

  function session(files, steps) {
    const init = SET_UP + HELPERS + steps;
    const root = installation.folder({ ...files, 'tsconfig.json': TSCONFIG, 'init.lua': init });
    const shown = mustRun(root, nvim, '--headless', '--clean', '-n', '-c', 'luafile init.lua', '-c', 'cquit');
    const { 'main.ts': main, 'shapes.ts': shapes } = read(root);
    return { shown, after: { 'main.ts': main, 'shapes.ts': shapes } };
  }

  it('refactors unsaved buffers across files with the packed package', async () => {
    const { after } = session(FILES, `type_into('main.ts') type_into('shapes.ts') choose_first() finish()`);
    expect(after['main.ts']).toMatch(/^\/\/ One\.\n[^]*return shape\.\w+\(\);/);
    expect(after['shapes.ts']).toMatch(/^\/\/ One\.\n[^]*return this\.radius;/);
    await expectSound(FILES, after);
  });

  it('shows a doubt, and goes on when told to', async () => {
    const { shown, after } = session(DOUBTFUL, 'choose_first() finish()');
    expect(shown).toMatch(/^Doubt .* is a getter[^]*Overruled .* is a getter/);
    expect(after['main.ts']).not.toContain('instanceof');
    await expectSound(DOUBTFUL, after);
  });

  it.each(['main.ts', 'shapes.ts'])('changes nothing after typing in %s during the plan', (name) => {
    const { shown, after } = session(
      { ...FILES, ...HELD_PRETTIER },
      `choose_first()
      await(function() return vim.fn.filereadable('held') == 1 end)
      type_into('${name}')
      -- Any notification makes Neovim send the changes that it has held back.
      client.notify('$/setTrace', { value = 'off' })
      vim.fn.writefile({}, 'released')
      finish()`,
    );
    expect(shown).toMatch(/^The code has changed/);
    expect(after).toEqual({ ...FILES, [name]: TYPED + FILES[name] });
  });

  it.each(['main.ts', 'shapes.ts'])(
    'changes nothing after typing in %s while the edit is on its way',
    (name) => {
      const { shown, after } = session(
        FILES,
        `local apply = client.handlers['workspace/applyEdit']
      client.handlers['workspace/applyEdit'] = function(...) type_into('${name}') return apply(...) end
      choose_first() finish()`,
      );
      expect(shown).toMatch(/^The editor did not apply the change/);
      expect(after).toEqual({ ...FILES, [name]: TYPED + FILES[name] });
    },
  );

  it('attaches every sort of file that can be edited', () => {
    const extensions = 'ts tsx mts cts js jsx mjs cjs vue svelte astro';
    const { shown } = session(
      FILES,
      `for extension in ('${extensions}'):gmatch('%S+') do
        vim.cmd('edit other.' .. extension)
        if vim.lsp.buf_is_attached(0, client.id) then table.insert(shown, extension) end
      end
      is_done = true finish()`,
    );
    expect(shown.split('\n')).toEqual(extensions.split(' '));
  });
});
