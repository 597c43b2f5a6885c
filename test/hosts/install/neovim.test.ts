import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { describeWith } from '../../support/programs.js';
import { filesOf, read } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { DEMO, QUIET_LADDER, SHAPES } from '../../support/samples.js';
import { consumer, ESLINT, mustRun, TSCONFIG, TYPESCRIPT } from './consumer.js';

const FILES = filesOf(`
      //// shapes.ts
      ${SHAPES}
      //// main.ts
      import { Circle, Dot, Line, type Shape, Square } from "./shapes.js";
      ${QUIET_LADDER}
      ${DEMO}`);
const PAGE = fs.readFileSync(path.resolve(import.meta.dirname, '../../../docs/editors.md'), 'utf8');

const SESSION = `
vim.cmd('filetype on | edit main.ts')
local function await(isDone) if not vim.wait(120000, isDone, 50) then vim.cmd('cquit') end end
await(function() return (vim.lsp.get_client_by_id(vim.g.interface_design) or {}).initialized end)
vim.api.nvim_buf_set_lines(0, 0, 0, false, { '// Not saved yet.' })
vim.api.nvim_win_set_cursor(0, { 4, 0 })
vim.ui.select = function(items, _, choose) choose(items[1]) end
vim.lsp.buf.code_action()
await(function() return vim.fn.search('instanceof', 'nw') == 0 end)
vim.cmd('wall | qall')
`;

describeWith(['nvim'], 'Neovim, set up as the docs say', (nvim) => {
  it('refactors across files with the packed package', async () => {
    const root = consumer([ESLINT, TYPESCRIPT]).folder({
      ...FILES,
      'tsconfig.json': TSCONFIG,
      'init.lua': /```lua\n([^]*?)```/.exec(PAGE)[1] + SESSION,
    });
    mustRun(root, nvim, '--headless', '--clean', '-n', '-c', 'luafile init.lua', '-c', 'cquit');
    const { 'main.ts': main, 'shapes.ts': shapes } = read(root);
    expect(main).toMatch(/^\/\/ Not saved yet\.\n[^]*return shape\.\w+\(\);/);
    expect(shapes).toContain('return this.radius;');
    await expectSound(FILES, { 'main.ts': main, 'shapes.ts': shapes });
  });
});
