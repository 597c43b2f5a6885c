// Runs in the page. The user's code and names only ever reach it as text.
/* global document, getSelection, history, window */

const sources = JSON.parse(document.getElementById('sources').textContent);
const panel = document.getElementById('source');
const listing = panel.querySelector('pre');
let opener;

document.addEventListener('click', (event) => {
  const link = event.target.closest('a[data-at]');
  if (link && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    showSource(link);
  }
  if (event.target.matches('.copy')) copy(event.target);
  if (event.target.id === 'source-close') closeSource();
});

document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') closeSource();
  if (event.key === 'Tab' && !panel.hidden) tabAroundPanel(event);
});

window.addEventListener('popstate', hideSource);

/** The panel stands last in the page, but for Tab it comes right after the link that opened it. */
function tabAroundPanel(event) {
  const stops = [opener, listing, ...panel.querySelectorAll('a:not([hidden]), button')];
  const index = stops.indexOf(document.activeElement);
  const next = index < 0 ? undefined : stops[index + (event.shiftKey ? -1 : 1)];
  if (next) {
    event.preventDefault();
    next.focus();
  } else if (index > 0) opener.focus();
}

for (const grid of document.querySelectorAll('[role=grid]')) {
  const rowsOf = () => [...grid.rows].filter((row) => row.offsetHeight > 0);
  // The first heading stands over the second link of the other rows.
  const linksOf = (row) => [...(row.closest('thead') ? [undefined] : []), ...row.querySelectorAll('a')];
  const first = grid.querySelector('tbody td a');
  const stopAt = roam(grid, first, () => rowsOf().map(linksOf));
  grid.closest('.grid').addEventListener('change', () => stopAt(first));
  grid.addEventListener('pointerover', ({ target }) => markColumn(grid, target));
  grid.addEventListener('focusin', ({ target }) => {
    markColumn(grid, target);
    if (target.matches(':focus-visible')) reveal(target);
  });
  grid.addEventListener('pointerleave', () => markColumn(grid, document.activeElement));
  grid.addEventListener('focusout', () => markColumn(grid, grid));
}

for (const tree of document.querySelectorAll('.tree'))
  roam(tree, tree.querySelector('a'), () => [...tree.querySelectorAll('a')].map((link) => [link]));

/** Makes a block of links one stop for Tab, within which the arrow keys move. */
function roam(block, first, rowsOf) {
  let stop = first;
  const stopAt = (link) => {
    stop.tabIndex = -1;
    (stop = link).tabIndex = 0;
  };
  for (const link of block.querySelectorAll('a')) link.tabIndex = -1;
  stopAt(first);
  block.addEventListener('focusin', ({ target }) => stopAt(target));
  block.addEventListener('keydown', (event) => {
    const next = event.altKey || event.metaKey ? undefined : neighbour(rowsOf(), stop, event);
    if (!next) return;
    event.preventDefault();
    next.focus({ preventScroll: true });
    if (panel.hidden) reveal(next);
    else showSource(next);
  });
  return stopAt;
}

function neighbour(rows, link, { key, ctrlKey }) {
  const row = rows.findIndex((links) => links.includes(link));
  const column = rows[row].indexOf(link);
  const isList = rows[row].length === 1;
  const goal = {
    ArrowUp: [row - 1, column],
    ArrowDown: [row + 1, column],
    ArrowLeft: [row, column - 1],
    ArrowRight: [row, column + 1],
    PageUp: [row - 10, column],
    PageDown: [row + 10, column],
    Home: [ctrlKey || isList ? 0 : row, 0],
    End: [ctrlKey || isList ? Infinity : row, Infinity],
  }[key];
  const nearest = (items, index) => items[Math.max(0, Math.min(items.length - 1, index))];
  const links = goal && nearest(rows, goal[0]);
  return links && (nearest(links, goal[1]) ?? links[1]);
}

function markColumn(grid, target) {
  const index = grid.contains(target) ? target.closest('td, th')?.cellIndex : undefined;
  for (const cell of grid.tHead.rows[0].cells) cell.classList.toggle('current', cell.cellIndex === index);
}

function showSource(link) {
  const [index, line, column] = link.dataset.at.split(':').map(Number);
  const { name, lines } = sources[index];
  opener?.classList.remove('open');
  (opener = link).classList.add('open');
  document.getElementById('source-place').textContent = `${name}:${line}`;
  document.getElementById('source-about').textContent = link.title;
  // Only a page that is opened from the disk knows where the files are.
  const editor = document.getElementById('source-editor');
  editor.hidden = link.protocol !== 'file:' || link.hash !== '';
  editor.href = `vscode://file${link.pathname}:${line}:${column}`;

  let first = line;
  while (first - 1 in lines && line - first < 40) first--;
  const shown = [];
  for (let number = first; number in lines && number - line < 80; number++) {
    const element = document.createElement(number === line ? 'mark' : 'span');
    element.dataset.line = number;
    element.textContent = lines[number];
    shown.push(element);
  }
  listing.replaceChildren(...shown);
  // Back closes the panel.
  if (panel.hidden) history.pushState('source', '');
  panel.hidden = false;
  const marked = shown[line - first];
  if (marked) listing.scrollTo(0, marked.offsetTop - 2.5 * marked.offsetHeight);
  reveal(link);
}

/** A cell says little without its headings, so its whole grid comes into view too. */
function reveal(link) {
  const scroller = link.closest('.scroller');
  if (scroller && !link.closest('tbody th'))
    scroller.style.scrollPaddingLeft = `${scroller.querySelector('.corner').offsetWidth + 4}px`;
  for (const element of [scroller, link]) element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

function closeSource() {
  if (!panel.hidden && history.state === 'source') history.back();
  hideSource();
}

function hideSource() {
  if (panel.contains(document.activeElement)) opener.focus();
  panel.hidden = true;
  opener?.classList.remove('open');
}

/** Where the browser keeps the clipboard from the page, the command is left selected. */
async function copy(button) {
  const command = button.previousElementSibling;
  getSelection().selectAllChildren(command);
  const isCopied = await navigator.clipboard?.writeText(command.textContent).then(
    () => true,
    () => false,
  );
  button.textContent = isCopied ? 'Copied' : 'Selected';
  setTimeout(() => (button.textContent = 'Copy'), 2000);
}
