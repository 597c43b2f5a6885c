import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { manifest } from '../../manifest.js';
import { readText, realFolderOf } from '../../repository/disk.js';
import { folderOf, inFolder, isInside } from '../../repository/paths.js';
import { defectsAmong } from '../report/evidence.js';
import type { FamilyEntry, Survey } from '../report/format.js';
import { summaryOf, titleOf } from '../report/phrases.js';
import { adviceOf, isAboutDefect, sectionOf } from './family.js';
import { markup, Markup, sentence } from './markup.js';
import { SourceLinks } from './sources.js';
import { readManifest } from '../../repository/package-json.js';
import type { Reader } from '../report/reader.js';
import type { ReportRequest } from '../report/request.js';
import { framed } from './frame.js';

const SIGNATURE = `Made by ${manifest.name} `;

export function isOurPage(text: string): boolean {
  return text.startsWith('<!doctype html>') && text.includes(SIGNATURE) && text.includes('id="sources"');
}

/** The whole report as one page, for a file of that name. It loads nothing, and its policy forbids it to. */
export function pageOf(whole: Survey, reader: Reader, request: ReportRequest, pageName: string): string {
  const { home, root, survey, scope } = framed(whole, reader, request);
  const pageFolder = realFolderOf(folderOf(pageName));
  // From elsewhere, the way to a source file would spell out the folders of this machine.
  const links = new SourceLinks(reader, home, isInside(root, `${pageFolder}/`) ? pageFolder : undefined);
  const style = ['page.css', 'family.css', 'grids.css'].map(asset);
  const script = asset('page.browser.js');
  const hash = createHash('sha256').update(script.html).digest('base64');
  const project = readManifest(readText(inFolder(home, 'package.json'))).name ?? 'this code';
  const { families, unread } = survey;
  const sections = families.map((family) => sectionOf(family, idOf(family), links));
  const problems = unread.map(
    ({ file, problem }) =>
      markup`<p class="unread"><code>${file}</code> cannot be checked, so the report is incomplete: ${problem}.</p>`,
  );
  const page = markup`<!doctype html>
  <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; base-uri 'none'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>The design of ${project}</title>
      <style>${style}</style>
    </head>
    <body>
      <main>
        <header class="top"><h1>The design of ${project}</h1><p>${summaryOf(survey)}</p><p class="note scope">${sentence(scope)}</p>${problems}</header>
        ${families.length > 1 && overviewOf(families)}
        ${sections}
        <footer class="note">
          ${families.length > 0 && markup`Each name and cell opens its source. In a grid or a tree, the arrow keys move, <kbd>Enter</kbd> opens and <kbd>Esc</kbd> closes. `}
          ${SIGNATURE}${manifest.version}.
        </footer>
      </main>
      <aside id="source" aria-label="Source" hidden>
        <header>
          <div aria-live="polite"><strong id="source-place"></strong> <span id="source-about" class="note"></span></div>
          <a id="source-editor">Open in VS Code</a>
          <button type="button" id="source-close">Close</button>
        </header>
        <pre tabindex="0" role="group" aria-label="Code"></pre>
      </aside>
      <script type="application/json" id="sources">${links.asJson()}</script>
      <script type="module">${script}</script>
    </body>
  </html>`;
  return `${page.html}\n`;
}

/** A browser hashes a script with its line ends made uniform. */
function asset(name: string): Markup {
  return new Markup(fs.readFileSync(new URL(name, import.meta.url), 'utf8').replaceAll('\r\n', '\n'));
}

/** A link keeps its family when others come and go. */
function idOf({ contract }: FamilyEntry): string {
  if (!contract) return 'other-findings';
  const file = createHash('sha256').update(contract.at.file).digest('hex').slice(0, 6);
  return `${contract.name.replace(/[^\w$]/g, '_')}-${file}`;
}

function overviewOf(families: readonly FamilyEntry[]): Markup {
  const rows = families.map((family) => {
    const { findings } = family;
    const defects = defectsAmong(findings).length;
    const [defect] = defectsAmong(findings);
    const hasCommand = family.change.command !== null && (!defect || isAboutDefect(family));
    return markup`<tr>
      <th scope="row"><a href="#${idOf(family)}">${titleOf(family)}</a></th>
      <td class="number">${defects > 0 ? markup`<span class="badge grave">${defects}</span>` : markup`<span class="note">0</span>`}</td>
      <td class="number">${findings.length}</td>
      <td>${defect && !isAboutDefect(family) ? sentence(defect.message) : adviceOf(family)} <span class="badge">${hasCommand ? 'has a command' : 'by hand'}</span></td>
    </tr>`;
  });
  return markup`<nav class="overview" aria-label="Families"><table>
    <thead><tr><th scope="col">Family</th><th scope="col" class="number">Likely defects</th><th scope="col" class="number">Findings</th><th scope="col">What to do first</th></tr></thead>
    <tbody>${rows}</tbody>
  </table></nav>`;
}
