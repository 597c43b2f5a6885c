// Random hierarchies with a random ladder over them. Every branch and guard records that it ran.
import fc from 'fast-check';

const index = fc.nat(20);
const rung = fc.record({
  classes: fc.array(index, { minLength: 1, maxLength: 2 }),
  guard: fc.constantFrom(undefined, undefined, undefined, 'flag', 'traced', 'before', 'member'),
  ending: fc.constantFrom('usual', 'usual', 'usual', 'throw', 'sometimes', 'none', 'declares'),
  other: fc.constantFrom(...Array(15), 'call', 'peer', 'both', 'peerFirst', 'either', 'negated'),
  isChained: fc.boolean(),
  comment: fc.constantFrom(undefined, undefined, 'above', 'inside', 'trailing'),
});

export const ladderSpec = fc.record({
  root: fc.constantFrom('abstract', 'class', 'interface'),
  classes: fc.array(
    fc.record({
      parent: index,
      isNested: fc.boolean(),
      isAbstract: fc.constantFrom(false, false, false, true),
    }),
    {
      minLength: 2,
      maxLength: 6,
    },
  ),
  rungs: fc.array(rung, { minLength: 2, maxLength: 5 }),
  form: fc.constantFrom('if', 'if', 'if', 'conditional', 'switch', 'constructor'),
  purpose: fc.constantFrom('return', 'effect', 'assign'),
  fallback: fc.constantFrom('none', 'else', 'else', 'throw', 'after'),
  subject: fc.constantFrom('parameter', 'parameter', 'optional', 'unknown', 'field'),
  place: fc.constantFrom('plain', 'plain', 'loop', 'try'),
  isAsync: fc.constantFrom(false, false, true),
  isAlike: fc.constantFrom(false, false, false, false, true),
  isSplit: fc.constantFrom(false, false, true),
  layout: fc.constantFrom('spaces', 'tabs', 'crlf', 'bare'),
});

/** The files of a program that has the ladder. */
export function programOf(spec) {
  const classes = spec.classes.map(({ parent, isNested, isAbstract }, at) => ({
    name: `K${at}`,
    parent: isNested && at > 0 ? `K${parent % at}` : undefined,
    isAbstract,
  }));
  const root = { abstract: 'abstract class', class: 'class', interface: 'interface' }[spec.root];
  const family = [
    `export ${root} Base {\n  id${spec.root === 'interface' ? ': number' : ' = 0'};\n}`,
    ...classes.map(({ name, parent, isAbstract }, at) => {
      const implementsRoot = !parent && spec.root === 'interface';
      const heritage = implementsRoot ? 'implements Base' : `extends ${parent ?? 'Base'}`;
      const fields = `${implementsRoot ? '  id = 0;\n' : ''}  own${name} = ${at + 1};`;
      return `export ${isAbstract ? 'abstract ' : ''}class ${name} ${heritage} {\n${fields}\n}`;
    }),
  ].join('\n');
  const subjects = [
    ...classes.filter(({ isAbstract }) => !isAbstract).map(({ name }) => `new ${name}()`),
    ...(spec.root === 'class' ? ['new Base()'] : []),
    ...({ optional: ['undefined'], unknown: ['null', '"text"'] }[spec.subject] ?? []),
  ];
  const type = { optional: 'Base | undefined', unknown: 'unknown' }[spec.subject] ?? 'Base';
  const [async, awaited] = spec.isAsync ? ['async ', 'await '] : ['', ''];
  const result = 'string | undefined';
  const main = `export const trace: string[] = [];
export function note(text: string): boolean {
  return trace.push(text) % 3 !== 0;
}
export class Caller {
  calls = 0;
  constructor(readonly item: ${type}) {}
  ${async}run(item: ${type}, flag: boolean, peer: unknown): ${spec.isAsync ? `Promise<${result}>` : result} {
${indent(indent(bodyOf(spec, classes)))}
  }
}
export async function demo() {
  const subjects: (${type})[] = [${subjects.join(', ')}];
  for (const subject of subjects) {
    for (const flag of [true, false]) {
      try {
        const running = new Caller(subject).run(subject, flag, subjects.at(flag ? 0 : -1));
        trace.push("called");
        trace.push(String(${awaited}running));
      } catch (error) {
        trace.push(String(error));
      }
    }
  }
  return trace;
}
`;
  const imports = `import { type Base as Root, ${classes.map(({ name }) => name).join(', ')} } from "./family.js";\n`;
  const files = spec.isSplit
    ? {
        'family.ts': `${family}\n`,
        'main.ts': imports.replace('type Base as Root', spec.root === 'class' ? 'Base' : 'type Base') + main,
      }
    : { 'main.ts': `${family}\n${main}` };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, LAYOUTS[spec.layout](text)]));
}

const LAYOUTS = {
  spaces: (text) => text,
  tabs: (text) => text.replace(/^( {2})+/gm, (spaces) => '\t'.repeat(spaces.length / 2)),
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  bare: (text) => text.replace(/;($| \/\/)/gm, '$1').replaceAll('"', "'"),
};

const indent = (text) => text.replace(/^/gm, '  ');
const block = (text) => `{\n${indent(text)}\n}`;

function bodyOf(spec, classes) {
  const subject = spec.subject === 'field' ? 'this.item' : 'item';
  const isExact = spec.form === 'constructor' && spec.subject !== 'optional' && spec.subject !== 'unknown';
  const branches = spec.rungs.map((rung, at) => {
    const names = [...new Set(rung.classes.map((it) => classes[it % classes.length].name))];
    const member = names.length === 1 && !isExact && !rung.other ? `${subject}.own${names[0]}` : '0';
    const tests = names.map((name) => `${subject} instanceof ${name}`).join(' || ');
    const test = names.length > 1 && rung.guard ? `(${tests})` : tests;
    const conditions = {
      flag: `${test} && flag`,
      traced: `${test} && note("guard ${at}")`,
      before: `flag && ${test}`,
      member: `${test} && ${member} > 2`,
    };
    const peer = `peer instanceof ${names[0]}`;
    const others = {
      call: `note("other ${at}")`,
      peer,
      both: `(${tests}) && ${peer}`,
      peerFirst: `${peer} && (${tests})`,
      either: `${tests} || ${peer}`,
      negated: `!(${tests})`,
    };
    const condition = others[rung.other] ?? conditions[rung.guard] ?? test;
    const label = spec.isAlike ? '"same"' : `"branch ${at}:" + ${member}`;
    const value = spec.isAsync && at % 2 === 0 ? `await Promise.resolve(${label})` : label;
    return {
      ...rung,
      at,
      names,
      condition,
      value,
      code: codeOf(spec, spec.isAlike ? { ending: 'usual' } : rung, at, value),
    };
  });
  const ladder = (spec.form === 'conditional' ? conditionalOf : spec.form === 'if' ? ifsOf : switchOf)(
    spec,
    branches,
    subject,
    isExact,
  );
  const after =
    {
      throw: '\nthrow new Error("nothing fits, whatever the class was");',
      after: '\nnote("after");\nthis.calls++;',
    }[spec.fallback] ?? '';
  const placed = {
    plain: ladder + after,
    loop: `for (const round of [1, 2]) ${block(`note("round " + round);\n${ladder}${after}`)}`,
    try: `try ${block(ladder + after)} catch ${block('note("caught");')}`,
  }[spec.place];
  const isOver = spec.place === 'plain' && spec.fallback === 'throw';
  return `let result: string | undefined;\n${placed}${isOver ? '' : '\nreturn result;'}`;
}

function statementOf({ purpose }, value) {
  return { return: `return ${value};`, effect: `note(${value});`, assign: `result = ${value};` }[purpose];
}

function codeOf(spec, { ending, comment }, at, value) {
  const usual = statementOf(spec, value);
  const code = {
    usual,
    throw: `throw new Error(${value});`,
    sometimes: `if (flag) ${usual}`,
    none: `this.calls++;\nnote("calls " + this.calls);`,
    declares: `const text = ${value};\n${statementOf(spec, 'text')}`,
  }[ending];
  return { inside: `// Inside ${at}.\n${code}`, trailing: `${code} // Trailing ${at}.` }[comment] ?? code;
}

const fallbackValue = ({ isAlike }) => (isAlike ? '"same"' : '"fallback"');

function ifsOf(spec, branches) {
  const text = branches
    .map(({ at, isChained, comment, condition, code }) => {
      const above = comment === 'above' ? `/* Above ${at}. */ ` : '';
      return `${at === 0 ? '' : isChained ? ' else ' : '\n'}${above}if (${condition}) ${block(code)}`;
    })
    .join('');
  return spec.fallback === 'else' ? `${text} else ${block(statementOf(spec, fallbackValue(spec)))}` : text;
}

function conditionalOf(spec, branches) {
  const arms = branches.map(({ condition, value }) => `${condition} ? ${value} : `).join('');
  return statementOf(spec, arms + fallbackValue(spec));
}

function switchOf(spec, branches, subject, isExact) {
  const cases = branches.map(({ names, condition, code }) => {
    const labels = (isExact ? names : [condition]).map((label) => `case ${label}:`).join('\n');
    return `${labels} ${block(`${code}\nbreak;`)}`;
  });
  const last =
    spec.fallback === 'else' ? [`default:\n${indent(statementOf(spec, fallbackValue(spec)))}`] : [];
  return `switch (${isExact ? `${subject}.constructor` : 'true'}) ${block([...cases, ...last].join('\n'))}`;
}
