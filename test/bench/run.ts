// npm run bench -- [--rounds N] [--no-peers] [--checkouts FOLDER] [corpus | workspace | quiet | keystroke | command | report | scale | memory ...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { RULES } from '../../dist/rules/index.js';
import { layOut } from '../corpus/layout.js';
import { family, ladder, ladders, modules, workspace } from '../support/generated.js';
import { commandAgainstCompiler } from './command.js';
import { inProcess, interleaved, runESLint } from './measure.js';
import { reportAgainstLint } from './report.js';
import { compare, median } from './statistics.js';

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: 'string', default: '5' },
    'no-peers': { type: 'boolean' },
    checkouts: { type: 'string' },
  },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'interface-design-bench-'));
const TSCONFIG = '{ "compilerOptions": { "strict": true, "types": [] } }';

/** An edited file with reports, for each package. */
const PACKAGES = {
  mongodb: 'src/cursor/run_command_cursor.ts',
  'maplibre-gl': 'src/style/style_layer/custom_style_layer.ts',
  'legend-graph': 'src/graph/BasicModel.ts',
};

function report(what, result, limit) {
  const { ratio, range } = typeof result === 'number' ? { ratio: result } : result;
  const noise = range ? `  [${range.map((it) => it.toFixed(2)).join(' to ')}]` : '';
  const verdict =
    limit === undefined ? '' : `  (at most ${limit.toFixed(2)})${ratio > limit ? '  OVER' : ''}`;
  console.log(`${what.padEnd(66)} ${ratio.toFixed(2)}x${noise}${verdict}`);
  if (ratio > limit) process.exitCode = 1;
}

function folderOf(files) {
  const root = fs.mkdtempSync(path.join(scratch, 'project-'));
  for (const [name, text] of Object.entries({ 'tsconfig.json': TSCONFIG, ...files })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

const FOR_WORKSPACES = { 'typed recommended': 1.15, 'plain recommended': 1.1 };
const CHECKOUTS = {
  typeorm: {
    pattern: 'src',
    limits: { 'typed recommended': 1.1, 'plain recommended': 1 },
    edited: 'src/driver/cordova/CordovaQueryRunner.ts',
  },
  'mikro-orm': {
    pattern: 'packages/*/src/**/*.ts',
    limits: FOR_WORKSPACES,
    edited: 'packages/core/src/connections/Connection.ts',
  },
};

function compareRuns(name, { root, pattern, limits, peers = [], memory }) {
  const variants = [...Object.keys(limits), ...peers];
  const [baseline, ...results] = interleaved(
    ['typed idle', ...variants].map((it) => [root, it, pattern]),
    rounds,
  );
  const [time, peak] = ['time', 'peak'].map((what) => median(baseline.map((it) => it[what])));
  console.log(`${name}: the baseline takes ${(time / 1000).toFixed(1)} s and ${Math.round(peak / 1024)} MiB`);
  variants.forEach((variant, index) => {
    report(`  time, ${variant}`, compare(results[index], baseline), limits[variant]);
    if (variant in limits)
      report(`  peak memory, ${variant}`, compare(results[index], baseline, 'peak'), memory);
  });
}

/** Gives the ratios of a keystroke to the baseline: ours, and that of typescript-eslint's typed preset. */
function compareEdits(name, root, file) {
  const { baseline, ratio, peer } = inProcess('keystroke', root, 'typed', file);
  report(`${name} a keystroke, against ${Math.round(baseline)} ms`, ratio, 4);
  report(`${name} a keystroke under recommendedTypeChecked`, peer);
  return { ratio, peer };
}

const PARTS = {
  /** The baseline is the typed parser and one rule that does nothing, since every real config has paid for that. */
  corpus() {
    const limits = {
      'typed recommended': 1.1,
      'typed strict': 1.15,
      'typed defects': 1.15,
      'plain recommended': 1,
    };
    const peers = values['no-peers'] ? [] : ['typed recommendedTypeChecked', 'typed sonarjs'];
    for (const name of Object.keys(PACKAGES))
      compareRuns(name, { root: layOut(name), limits, peers, memory: 1.15 });
  },

  /** A generated workspace, or with `--checkouts` a folder that holds real repositories by the names in `CHECKOUTS`. */
  workspace() {
    const generated = {
      'a generated workspace': {
        root: folderOf(workspace(20, 20)),
        limits: FOR_WORKSPACES,
        edited: 'packages/p0/src/size.ts',
      },
    };
    const subjects = values.checkouts ? CHECKOUTS : generated;
    for (const [name, { root = path.resolve(values.checkouts, name), edited, ...subject }] of Object.entries(
      subjects,
    )) {
      compareRuns(name, { root, ...subject, memory: 1.3 });
      const [alone, shared] = ['off', '2'].map(
        (it) => runESLint(root, 'plain recommended', subject.pattern, it).calls,
      );
      report(`  file-system calls under --concurrency 2, against ${alone}`, shared / alone, 3);
      compareEdits(' ', root, edited);
    }
  },

  /** Here both sides have the plain parser. */
  quiet() {
    const smells = RULES.filter(({ presets }) => presets.recommended).map((rule) =>
      rule.smell(rule.meta.defaultOptions?.[0] ?? {}),
    );
    const files = Object.keys(PACKAGES).flatMap((name) =>
      ts.sys.readDirectory(path.join(layOut(name), 'src'), ['.ts']).flatMap((fileName) => {
        const file = ts.createSourceFile(fileName, ts.sys.readFile(fileName), ts.ScriptTarget.Latest, true);
        return smells.some((smell) => smell.mayBeIn(file))
          ? []
          : [[path.relative(path.dirname(layOut(name)), fileName), file.text]];
      }),
    );
    const root = folderOf(Object.fromEntries(files));
    const [baseline, withPlugin] = interleaved(
      ['idle', 'recommended'].map((it) => [root, `plain ${it}`]),
      rounds * 3,
    );
    report(
      `the ${files.length} files that have no candidate, against an idle rule`,
      compare(withPlugin, baseline),
      1.05,
    );
  },

  keystroke() {
    const results = Object.entries(PACKAGES).map(([name, file]) =>
      compareEdits(`${name},`, layOut(name), file),
    );
    const [ours, peer] = ['ratio', 'peer'].map((side) => median(results.map((it) => it[side])));
    report('the median keystroke, against that under recommendedTypeChecked', ours / peer, 1);
  },

  command() {
    report('the command on a ladder, against tsc --noEmit', commandAgainstCompiler(rounds), 2);
  },

  report() {
    const { checkouts } = values;
    for (const name of checkouts ? ['typeorm'] : Object.keys(PACKAGES)) {
      const root = checkouts ? path.resolve(checkouts, name) : layOut(name);
      const ratio = reportAgainstLint(root, 'src', path.join(scratch, 'design.html'), rounds);
      report(`${name}: report --html, against a lint with the plain parser`, ratio, 1);
    }
  },

  scale() {
    const shapes = {
      classes: (size) => ({ 'main.ts': family(size * 10) + ladder(3) }),
      ladders: (size) => ({ 'main.ts': family(4) + ladders(size * 2) }),
      files: (size) => modules(size * 2),
      packages: (size) => workspace(size / 5, 5),
    };
    for (const [what, filesOf] of Object.entries(shapes)) {
      const roots = [50, 500].map((size) => folderOf(filesOf(size)));
      const runs = Array.from({ length: 3 }, () => roots.map((root) => inProcess('rules', root, 'plain')));
      report(
        `time in the rules, with ten times the ${what}`,
        median(runs.map((it) => it[1])) / median(runs.map((it) => it[0])),
        12,
      );
    }
  },

  memory() {
    const monorepo = (count) =>
      folderOf(
        Object.assign(
          {},
          ...Array.from({ length: count }, (_, it) => ({
            [`p${it}/tsconfig.json`]: TSCONFIG,
            ...modules(20, `p${it}/`),
          })),
        ),
      );
    const [few, many] = [4, 40].map((count) => inProcess('projects', monorepo(count), 'plain'));
    report('heap after 40 projects, against 4', many / few, 1.15);
    report(
      'heap after 500 edits, against 50',
      inProcess('edits', layOut('mongodb'), 'plain', PACKAGES.mongodb),
      1.15,
    );
  },
};

try {
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
  for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) PARTS[part]();
} finally {
  fs.rmSync(scratch, { recursive: true });
}
