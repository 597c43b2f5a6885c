// Random programs of several modules around a ladder and a second smell. Whatever could be noticed goes into a log.
import fc from 'fast-check';
import { IMPORT_SORTER, KIT, UNTYPED } from './dependencies.js';

const one = fc.constantFrom;
const onLoad = one(
  'none',
  'none',
  'none',
  'none',
  'table',
  'call',
  'constant',
  'static',
  'getter',
  'reads',
  'decorator',
);

export const programSpec = fc.record({
  language: one('ts', 'ts', 'ts', 'ts', 'js', 'commonjs'),
  erasure: one('plain', 'plain', 'verbatim', 'metadata'),
  layout: one('one file', 'family', 'family', 'a file each', 'a file each', 'packages'),
  barrel: one('none', 'none', 'named', 'star', 'cyclic'),
  root: one('abstract class', 'abstract class', 'class', 'interface'),
  loads: fc.record({
    Pet: onLoad,
    Cat: onLoad,
    Dog: onLoad,
    Eel: onLoad,
    helper: onLoad,
    tell: onLoad,
    setup: onLoad,
  }),
  order: fc.shuffledSubarray(['family', 'tell', 'setup'], { minLength: 3 }),
  branches: one('own', 'own', 'helper', 'helper', 'local', 'constant', 'alike', 'alike', 'sibling', 'place'),
  purpose: one('return', 'return', 'return', 'effect', 'effect', 'assign', 'assign', 'yield'),
  // What the compiler cannot see of a ladder.
  hidden: one(
    'none',
    'none',
    'type alias',
    'probed name',
    'patched subject',
    'no check',
    'twin',
    'lost ancestor',
    'saved data',
    'import sorter',
  ),
  waits: one('never', 'never', 'never', 'one', 'all'),
  fallback: one('value', 'value', 'none', 'throw'),
  stray: one(
    'none',
    'none',
    'none',
    'index',
    'map',
    'helper',
    'parsed',
    'nested',
    'cast',
    'caught',
    'event',
    'spread',
  ),
  isCalledOnLoad: one(false, false, false, true),
  second: one(
    'none',
    'placeholder',
    'placeholder',
    'stub',
    'dead stub',
    'optional stub',
    'inherited stub',
    'variadic',
    'cast variadic',
    'unused member',
    'narrowed optional',
    'narrowed union',
    'subclass check',
    'working literal',
    'stub over a mixin',
  ),
  observer: one(
    'none',
    'none',
    'none',
    'decorator',
    'computed',
    'probe',
    'bound',
    'untyped',
    'language',
    'swap',
    'super',
    'bivariance',
    'spelled',
    'annotated',
    'template',
    'optional view',
    'token',
    'arity',
    'unresolved',
  ),
  isSecondSplit: fc.boolean(),
});

const SPECIES = { Cat: 'lives', Dog: 'tricks', Eel: 'volts' };

/** The files of a program, and its compiler options. */
export function programOf(wish) {
  const isTyped = wish.language === 'ts';
  const spec = isTyped
    ? { ...wish, branches: wish.branches === 'place' ? 'own' : wish.branches }
    : {
        ...wish,
        root: 'class',
        erasure: 'plain',
        second: 'none',
        branches: wish.branches === 'place' && wish.language === 'js' ? 'own' : wish.branches,
        stray: wish.stray === 'cast' ? 'none' : wish.stray,
      };
  const modules = [...familyModules(spec), ...ladderModules(spec), ...secondModules(spec), mainModule(spec)];
  const options = {
    ...(spec.erasure === 'verbatim' && { verbatimModuleSyntax: true }),
    ...(spec.erasure === 'metadata' && { experimentalDecorators: true, emitDecoratorMetadata: true }),
    ...(spec.hidden === 'no check' && { noCheck: true }),
    paths: { '@shop/*': ['./packages/*/index'], '~/*': ['./*'] },
    noImplicitOverride: false,
  };
  return { files: { ...withHidden(spec, link(spec, modules)), ...librariesOf(spec) }, options };
}

function librariesOf({ second, observer, hidden }) {
  const observes = second !== 'none';
  return {
    ...(observes && observer in THROUGH_KIT && KIT),
    ...(observes && observer === 'template' && { 'views/job.ejs': '<%= typeof it.job.undo %>\n' }),
    ...(observes && observer === 'unresolved' && UNTYPED),
    ...(hidden === 'import sorter' && IMPORT_SORTER),
  };
}

const THROUGH_KIT = {
  spelled: 'calls.push(() => jobs.map((job) => kit.bindAll(job, "run", "undo")));',
  annotated: 'note(jobs.map((job) => kit.observe(job, { undo: true })).join());',
  template: 'note(jobs.map((job) => kit.render({ job })).join());',
  'optional view': 'for (const job of jobs) calls.push(() => kit.finish(job));',
  token: 'kit.provide("job", jobs[1]);\n  calls.push(() => kit.resolve<Job>("job").undo());',
  arity: 'note(jobs.map((job) => kit.arityOf(job.undo)).join());',
};

function withHidden({ hidden, language, observer, erasure }, files) {
  const edited = (edit) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, edit(text, name)]));
  if (observer === 'language') return edited((text) => text.replaceAll('undo', 'toJSON'));
  if (hidden === 'twin' && files['Cat.ts']) return { ...files, 'Cat.ios.ts': files['Cat.ts'] };
  if (hidden === 'type alias' && erasure === 'plain' && files['tell.ts']) {
    const aliased = (text) =>
      text.replace(
        /import \{ (?:type )?Pet(?:, (.*))? \} from "\.\/(\w+)";/,
        (_, others, from) =>
          `import type { Pet } from "~/${from}";${others ? `\nimport { ${others} } from "./${from}";` : ''}`,
      );
    return { ...files, 'tell.ts': aliased(files['tell.ts']) };
  }
  if (hidden === 'lost ancestor' && language === 'ts') {
    const base = 'const Lost: any = class { tell = "kept"; accept = "kept"; };\n';
    return edited((text) => text.replace(/export (abstract )?class Pet /, `${base}$&extends Lost `));
  }
  return files;
}

/** `«type»` is an annotation, which JavaScript goes without. */
const written = ({ language }, code) => code.replace(/«([^»]*)»/g, language === 'ts' ? '$1' : '');

/** Gives each module the imports for the names that it uses, through the barrel where there is one. */
function link(spec, modules) {
  const homeOf = ({ name }) => (spec.layout === 'one file' && name !== 'log' ? 'main' : name);
  const texts = new Map();
  for (const module of modules)
    texts.set(homeOf(module), `${texts.get(homeOf(module)) ?? ''}${written(spec, module.code)}\n`);
  const exportsOf = (name) => [...texts.get(name).matchAll(/^export (?:abstract |async )?(\w+) \*?(\w+)/gm)];
  const family = [...new Set(modules.filter((it) => it.isFamily).map(homeOf))].filter((it) => it !== 'main');
  const isPackaged = spec.layout === 'packages';
  const hasBarrel = family.length > 0 && (isPackaged || spec.barrel !== 'none');
  const folderOf = (name) =>
    !isPackaged
      ? ''
      : name === 'log'
        ? 'packages/log/'
        : family.includes(name) || name === 'index'
          ? 'packages/pets/'
          : 'packages/app/';
  const extension = spec.language === 'ts' ? 'ts' : 'js';
  const pathOf = (name) => `${folderOf(name)}${isPackaged && name === 'log' ? 'index' : name}.${extension}`;
  const specifier = (from, to) => {
    if (folderOf(from) !== folderOf(to)) return `@shop/${folderOf(to).split('/')[1]}`;
    const isFromOutside = !family.includes(from) || (spec.barrel === 'cyclic' && from === 'Eel');
    return hasBarrel && family.includes(to) && isFromOutside ? './index' : `./${to}`;
  };
  const isCommon = spec.language === 'commonjs';
  const importOf = (names, from) => {
    if (names.length === 0) return isCommon ? `require("${from}");\n` : `import "${from}";\n`;
    return isCommon
      ? `const { ${names.join(', ')} } = require("${from}");\n`
      : `import { ${names.join(', ')} } from "${from}";\n`;
  };
  const files = {};
  for (const [name, text] of texts) {
    const rank = (it) => (name === 'main' ? spec.order.indexOf(family.includes(it) ? 'family' : it) : 0);
    const imports = new Map();
    for (const other of [...texts.keys()]
      .filter((it) => it !== name && it !== 'main')
      .sort((a, b) => rank(a) - rank(b))) {
      const used = exportsOf(other).filter(([, , it]) => new RegExp(`(?<![."\\w])${it}\\b`).test(text));
      const names = used.map(([, sort, it]) => (sort === 'interface' ? `type ${it}` : it));
      if (names.length > 0 || (name === 'main' && other === 'setup'))
        imports.set(specifier(name, other), [...(imports.get(specifier(name, other)) ?? []), ...names]);
    }
    const body = isCommon
      ? `${text.replace(/^export /gm, '')}module.exports = { ${exportsOf(name)
          .map((it) => it[2])
          .join(', ')} };\n`
      : text;
    files[pathOf(name)] = [...imports].map(([from, names]) => importOf(names, from)).join('') + body;
  }
  const reexport = (name) => {
    if (isCommon) return `Object.assign(module.exports, require("./${name}"));\n`;
    const names = exportsOf(name).map(([, sort, it]) => (sort === 'interface' ? `type ${it}` : it));
    return `export ${spec.barrel === 'named' ? `{ ${names.join(', ')} }` : '*'} from "./${name}";\n`;
  };
  if (hasBarrel) files[pathOf('index')] = family.map(reexport).join('');
  for (const name of isPackaged ? ['log', 'pets', 'app'] : [])
    files[`packages/${name}/package.json`] = JSON.stringify({
      name: `@shop/${name}`,
      main: `index.${extension}`,
    });
  if (isPackaged) files['package.json'] = '{ "name": "shop", "workspaces": ["packages/*"] }';
  return files;
}

function loading(spec, name) {
  return {
    none: '',
    table: `export const table${name} = new Map([["${name}", 1]]);`,
    call: `note("load ${name}");`,
    constant: `export const id${name} = note("load ${name}");`,
    static: `export class Static${name} { static { note("load ${name}"); } }`,
    getter: `const ids${name} = { get next() { return note("load ${name}"); } };\nexport const id${name} = ids${name}.next;`,
    reads: `const seen${name} = log.length;\nprobes.push(() => seen${name});`,
    decorator: spec.language === 'ts' ? `@listed\nexport class Listed${name} {}` : '',
  }[spec.loads[name]];
}

function familyModules(spec) {
  const isInterface = spec.root === 'interface';
  const home = (name) => (spec.layout === 'family' ? 'pets' : name);
  const log = `export const log«: string[]» = [];
export const probes«: (() => unknown)[]» = [];
export function note(text«: string») { log.push(text); return text; }
export async function pause(text«: string») { for (let turn = 0; turn < 20; turn++) await turn; return text; }
export function listed(...values«: any[]») { note("listed " + (values[1]?.name ?? values[1] ?? values[0].name)); }
Object.assign(Reflect, { metadata: (key«: string», value«: any») => () => { note(key + [value].flat().map((it) => it?.name)); } });`;
  return [
    { name: 'log', code: log },
    {
      name: home('Pet'),
      isFamily: true,
      code: `export ${spec.root} Pet { name${isInterface ? ': string' : ' = "pet"'}; }\n${loading(spec, 'Pet')}`,
    },
    ...Object.entries(SPECIES).map(([name, field], at) => ({
      name: home(name),
      isFamily: true,
      code: `export class ${name} ${isInterface ? 'implements Pet { name = "pet";' : 'extends Pet {'} ${field} = ${at}; }\n${loading(spec, name)}`,
    })),
  ];
}

function ladderModules(spec) {
  const { purpose, waits, fallback } = spec;
  const valueOf = (name) =>
    ({
      own: `"${name}" + pet.${SPECIES[name]}`,
      helper: `shout("${name}" + pet.${SPECIES[name]})`,
      local: `prefix + "${name}" + pet.${SPECIES[name]}`,
      constant: `"a ${name.toLowerCase()}"`,
      alike: 'pet.name',
      place: `"${name}" + module.id`,
      sibling: `"${name}" + pet.${SPECIES[name]} + new ${name === 'Cat' ? 'Eel' : 'Cat'}().name`,
    })[spec.branches];
  const use = (value) =>
    ({
      return: `return ${value};`,
      effect: `note(${value});`,
      assign: `told = ${value};`,
      yield: `yield ${value};`,
    })[purpose];
  const rungs = Object.keys(SPECIES).map((name) => {
    const isWaiting = waits === 'all' || (waits === 'one' && name === 'Dog');
    return `if (pet instanceof ${name}) {\n    ${use(isWaiting ? `await pause(${valueOf(name)})` : valueOf(name))}\n  }`;
  });
  const isAlike = spec.branches === 'alike' && spec.stray === 'none';
  const last = { value: use(isAlike ? 'pet.name' : '"stray"'), throw: 'throw new TypeError("stray");' }[
    fallback
  ];
  const barrel =
    spec.layout === 'packages'
      ? '@shop/pets'
      : spec.barrel !== 'none'
        ? './index'
        : spec.layout === 'family'
          ? './pets'
          : './Pet';
  const docType = spec.layout === 'one file' ? 'Pet' : `import("${barrel}").Pet`;
  const chain = `${rungs.join(' else ')}${last ? ` else {\n    ${last}\n  }` : ''}`;
  const patched = `const state = { pet };\n  const patch = () => Object.assign(state, { pet: new Eel() });\n  ${chain
    .replace(/\bpet\b/g, 'state.pet')
    .replace('Cat) {', 'Cat) {\n    patch();')}`;
  const tell = `const prefix = "the ";
${spec.language === 'ts' ? '' : `/** @param {${docType}} pet */\n`}export ${waits === 'never' ? '' : 'async '}function ${purpose === 'yield' ? '*' : ''}tell(pet«: Pet») {
  let told = note("before");
  ${spec.hidden === 'patched subject' ? patched : chain}
  return note("after " + told);
}
${spec.erasure === 'metadata' ? '@listed\nexport class Vet { constructor(readonly patient: Dog) {} }' : ''}
${spec.isCalledOnLoad ? 'export const early = tell(new Cat());' : ''}
${loading(spec, 'tell')}`;
  return [
    {
      name: 'helper',
      code: `export function shout(text«: string») { return text.toUpperCase(); }\n${loading(spec, 'helper')}`,
    },
    { name: 'tell', code: tell },
    { name: 'setup', code: `export const ready = true;\n${loading(spec, 'setup')}` },
  ];
}

function secondModules(spec) {
  const { second, observer } = spec;
  if (second === 'none') return [];
  const mark = observer === 'decorator' ? '@listed ' : '';
  const bound = observer === 'bound' ? '\n  constructor() { this.undo = this.undo.bind(this); }' : '';
  const [works, stub] = [
    'undo() { return "undone"; }',
    `${mark}undo(): string { throw new Error("not supported"); }`,
  ];
  const contract = (undo) => `export interface Job { run(): string; ${undo} }`;
  const [base, mail, sweep] = {
    placeholder: [
      `export class Job {${bound}\n  run() { return "ran"; }\n  ${mark}undo(): string { throw new Error("Subclasses must implement undo"); }\n}`,
      works,
      observer === 'bound' ? 'undo = () => "swept";' : works,
    ],
    stub: [contract('undo(): string'), works, stub],
    'dead stub': [contract('undo(): string'), stub, stub],
    'optional stub': [contract('undo?(): string'), works, stub],
    'inherited stub': [
      `export «abstract »class Job {${bound}\n  run() { return "ran"; }\n  ${works}\n}`,
      'to = "Ann";',
      stub,
    ],
    variadic: [
      contract('undo(...extras: any[]): string'),
      `${mark}undo(steps: number) { return "back " + steps; }`,
      'undo(steps: number, why = "none") { return why + steps; }',
    ],
    'cast variadic': [
      contract('undo(...extras: unknown[]): string'),
      `${mark}undo(...extras: unknown[]) { return "back " + (extras[0] as number); }`,
      'undo(...extras: unknown[]) { const steps = extras[0] as number; return (extras[1] as string | undefined) + "" + steps; }',
    ],
    'unused member': [contract('undo(): string'), works, stub],
    'working literal': [
      `${contract('undo(): string')}\nexport const spare: Job = { run: () => "spare", undo: () => "put back" };`,
      stub,
      stub,
    ],
    'stub over a mixin': [
      `${contract('undo(): string')}\nexport const Undoing = <T extends new (...values: any[]) => object>(Base: T) => class extends Base { ${works} };`,
      works,
      stub,
    ],
    'narrowed optional': [
      contract('undo(steps?: number): string'),
      `${mark}undo(steps: number) { return steps.toFixed(); }`,
      'undo(steps?: number) { return "back " + steps; }',
    ],
    'narrowed union': [
      contract('undo(steps: number | string): string'),
      `${mark}undo(steps: number) { return steps.toString(); }`,
      'undo(steps: number | string) { return "back " + steps; }',
    ],
    'subclass check': [
      `export class Job {\n  run() { return "ran"; }\n  ${mark}undo() { if (this instanceof Mail) return "recalled"; return "undone"; }\n}`,
      observer === 'super' ? 'to = "Ann";\n  run() { return super.undo(); }' : 'to = "Ann";',
      'rooms = 2;',
    ],
  }[second];
  const heritage = base.includes('class Job')
    ? 'extends Job {'
    : `${second === 'stub over a mixin' ? 'extends Undoing(Object) ' : ''}` +
      'implements Job {\n  run() { return "ran"; }';
  const home = (name) => (spec.isSecondSplit && second !== 'subclass check' ? name : 'jobs');
  return [
    { name: home('job'), code: base },
    { name: home('mail'), code: `export class Mail ${heritage}\n  ${mail}\n}` },
    { name: home('sweep'), code: `export class Sweep ${heritage}\n  ${sweep}\n}` },
  ];
}

const STRAYS = {
  none: '',
  index: 'calls.push(() => tell(pets[7]));',
  map: 'const byName = new Map«<string, Pet>»();\n  calls.push(() => tell(byName.get("rex")«!»));',
  helper:
    'const nth = «<T,>»(items«: T[]», at«: number») => items[at];\n  calls.push(() => tell(nth(pets, 7)));',
  parsed: 'calls.push(() => tell(JSON.parse("{}")));',
  nested:
    'const config«: { shop: { mascot: Pet } }» = JSON.parse(\'{"shop":{"mascot":{}}}\');\n  calls.push(() => tell(config.shop.mascot));',
  cast: 'calls.push(() => tell({} as unknown as Pet));',
  caught: 'calls.push(() => Promise.reject(7).catch((error«: Pet») => tell(error)));',
  event:
    'const on = (listener«: (...values: any[]) => unknown») => calls.push(() => listener("noise"));\n  on((pet«: Pet») => tell(pet));',
  spread: 'calls.push(() => tell({ ...pets[0] }));',
};

function mainModule({ stray, second, observer, fallback, hidden, purpose }) {
  const isPlainStub = second === 'stub';
  const observe = {
    computed: 'for (const key of "run undo".split(" ")) note(typeof jobs[1][key as keyof Job]);',
    probe: 'note(String("undo" in jobs[1]));',
    ...THROUGH_KIT,
    unresolved: 'note(jobs.map((job) => typeof keep(job).undo).join());',
    untyped: 'note(typeof (jobs[1] as any).undo);',
    language: 'calls.push(() => JSON.stringify(jobs));',
    swap: isPlainStub
      ? 'const desk = { job: jobs[0] };\n  calls.push(() => { const said = desk.job.undo(...((desk.job = jobs[1]), [] as [])); return said; });'
      : '',
    bivariance: isPlainStub
      ? 'const task: { take(job: Job): string } = { take(job: Mail) { return job.undo(); } };\n  calls.push(() => task.take(jobs[1]));'
      : '',
  }[observer];
  const withArgument = 'jobs.map((job) => job.undo(1))';
  const undo = {
    variadic: withArgument,
    'cast variadic': withArgument,
    'narrowed optional': withArgument,
    'narrowed union': withArgument,
    'unused member': '""',
    'working literal': '""',
    'stub over a mixin': 'new Mail().undo()',
    'dead stub': '""',
    stub: 'new Mail().undo()',
    'inherited stub': 'new Mail().undo()',
    'optional stub': 'jobs[0].undo?.()',
  }[second];
  // Omitting a stub is meant to be noticed by code that asks whether the member is there.
  const jobs = `const jobs: Job[] = [new Mail(), new Sweep()${second === 'working literal' ? ', spare' : ''}];
  note(jobs.map((job) => job.run()).join() + ${undo ?? 'jobs.map((job) => job.undo())'});
  ${second === 'optional stub' ? '' : (observe ?? '')}`;
  // Where the fallback only throws, a stray value may meet another TypeError.
  const library =
    observer in THROUGH_KIT
      ? 'import * as kit from "kit";'
      : observer === 'unresolved'
        ? 'import { keep } from "untyped";'
        : '';
  const code = `${second === 'none' ? '' : library}
export async function demo() {
  const pets«: Pet[]» = [new Dog(), new Cat(), new Eel()];
  const calls«: (() => unknown)[]» = pets.map((pet) => () => tell(pet));
  ${STRAYS[stray]}
  ${hidden === 'probed name' || hidden === 'lost ancestor' ? 'const peek = (it«: any») => note(typeof it.tell + typeof it.accept);\n  peek(pets[0]);' : ''}
  ${hidden === 'saved data' ? 'const saved = JSON.stringify({ ...pets[0], tell: 1, told: 2, accept: 3 });\n  calls.push(() => tell(Object.assign(new Cat(), JSON.parse(saved)« as object»)));' : ''}
  ${hidden === 'no check' ? 'const table«: Record<keyof Cat, number>» = { name: 1, lives: 2 };' : ''}
  ${second === 'none' ? '' : jobs}
  const results = await Promise.all(calls.map(async (call) => { try { ${purpose === 'yield' ? 'const all = []; for await (const it of (await call())« as Iterable<unknown>») all.push(it); return all;' : 'return await call();'} } catch (error) { return ${fallback === 'throw' ? '(error« as Error»).name' : 'String(error)'}; } }));
  return [results, log, probes.map((probe) => probe())];
}`;
  return { name: 'main', code };
}
