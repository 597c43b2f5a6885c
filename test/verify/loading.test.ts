import { ALIKE, ladder, PETS, programCases } from './program-cases.js';

const LOG = `//// log.ts
export const log: string[] = [];
export function register(name: string) { log.push(name); return name; }`;

/** Only the ladder, which `--fix` collapses, needs the module of `Eel`. */
const eelThat = (code, imports = 'import { Eel } from "./eel";') => `//// pets.ts
${PETS.replace(/.*Eel.*/, '')}
${LOG}
//// eel.ts
import { log, register } from "./log";
import { Pet } from "./pets";
export class Eel extends Pet { volts = 600; }
${code}
//// all.ts
export * from "./eel";
//// tell.ts
${imports}
import { Cat, Dog, Pet } from "./pets";
${ALIKE}
//// main.ts
import { log } from "./log";
import { Cat } from "./pets";
import { tell } from "./tell";
export const demo = () => [tell(new Cat()), log];`;
const KEPT = { fix: /import "\.\/(eel|all)";/ };
const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };

programCases({
  'the import of an inert module goes': [
    eelThat('export const sizes = new Map([["a", 1]]);'),
    { fix: /tell\.ts\nimport \{ Pet/ },
  ],
  'a constant that registers': [eelThat('export const id = register("eel");'), KEPT],
  'a static block': [eelThat('export class Tank { static { register("tank"); } }'), KEPT],
  'a barrel of `export *`': [eelThat('register("eel");', 'import { Eel } from "./all";'), KEPT],
  'an import with `require`': [
    eelThat('register("eel");', 'import eel = require("./eel");\nimport Eel = eel.Eel;'),
    {},
  ],
  'a getter that is read on loading': [
    eelThat('const ids = { get next() { return register("id"); } };\nexport const id = ids.next;'),
    KEPT,
  ],
  'a setter that is written on loading': [
    eelThat('const ids = { set last(id: string) { register(id); } };\nids.last = "eel";'),
    KEPT,
  ],
  'a computed name of a method': [eelThat('export class Tank { [register("fill")]() {} }'), KEPT],
  'a callback of a pure function': [eelThat('export const ids = Array.from(["eel"], register);'), KEPT],
  'a write through an object of its own': [eelThat('const state = { log };\nstate.log.push("eel");'), KEPT],
  'a built-in that changes its argument': [
    eelThat('Object.freeze(log);').replace('log];', 'Object.isFrozen(log)];'),
    KEPT,
  ],
  'a `delete` on loading': [eelThat('delete log[0];').replace('= [];', '= ["a"];'), KEPT],
  'a decorator of a parameter': [
    eelThat(
      'const mark = (..._: unknown[]) => { register("mark"); };\nexport class Tank { fill(@mark litres: number) {} }',
    ),
    KEPT,
    METADATA,
  ],
  'a helper whose module would load earlier': [
    `//// pets.ts
${PETS}
${LOG}
//// purr.ts
import { register } from "./log";
export const purr = register("purr");
//// setup.ts
import { register } from "./log";
register("setup");
//// tell.ts
import { Cat, Dog, Eel, Pet } from "./pets";
import { purr } from "./purr";
${ladder('purr + pet.lives')}
//// main.ts
import { log } from "./log";
import { Cat } from "./pets";
import "./setup";
import { tell } from "./tell";
export const demo = () => [tell(new Cat()), log];`,
    { method: 'load-order', visitor: 'applied' },
  ],
  'a ladder that runs while its module loads': [
    `//// pets.ts
${PETS}
//// main.ts
import { Cat, Dog, Eel, Pet } from "./pets";
const first = tell(new Cat());
${ladder()}
export const demo = () => first;`,
    { method: 'applied', visitor: 'applied' },
  ],
  'a class that only metadata needs once the ladder is gone': [
    `//// pets.ts
${PETS}
//// main.ts
import { Cat, Dog, Eel, type Pet } from "./pets";
const told: string[] = [];
Object.assign(Reflect, { metadata: (_: string, types: Function[]) => () => { told.push(types[0].name); } });
const injectable = (_: unknown) => {};
@injectable class Vet { constructor(readonly cat: Cat) {} }
${ALIKE}
export const demo = () => told;`,
    { fix: /import \{ Cat, type Pet \}/ },
    METADATA,
  ],
  'a signature that a decorator is told of': [
    `const route = (..._: unknown[]) => {};
abstract class Base { @route check(...extras: any[]): number { throw new Error("abstract"); } }
class Short extends Base { override check(limit: number) { return limit; } }
class Long extends Base { override check(limit: number) { return -limit; } }
export const demo = () => new Short().check(1);`,
    { signature: 'emit-differs' },
    METADATA,
  ],
  'JSX that would move into a plain file': [
    `//// pets.js
${PETS.replace('abstract ', '')}
//// tell.jsx
import { Cat, Dog, Eel } from "./pets";
/** @param {import("./pets").Pet} pet */
${ladder('<b>{pet.lives}</b>').replace('(pet: Pet): string', '(pet)')}
//// main.js
export const demo = () => 1;`,
    { method: 'wrong-syntax' },
    { jsx: 'preserve' },
  ],
  'two autofixes that share their imports': [
    eelThat('register("eel");').replace(ALIKE, `${ALIKE}\n${ALIKE.replace('tell', 'call')}`),
    KEPT,
  ],
});
