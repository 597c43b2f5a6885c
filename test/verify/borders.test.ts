import { ladder, PETS, programCases } from './program-cases.js';

const program = (demo, fallback?) => `${PETS}\n${ladder(undefined, fallback)}\n${demo}`;
const BARE = /return pet\.tell\(\);/;
const OPTIONAL = /pet\?\.tell\(\) \?\? "stray"/;
const TESTED = /pet instanceof Pet/;
const BUS = `const listeners: ((...values: any[]) => void)[] = [];
const on = (listener: (...values: any[]) => void) => listeners.push(listener);
const seen: string[] = [];`;

programCases({
  'values that are what their types say get no guard': [
    program('const all: Pet[] = [new Cat(), new Dog()];\nexport const demo = () => all.map(tell);'),
    { method: BARE },
  ],
  'a fallback that only throws is given up, with a note': [
    program('export const demo = () => tell(new Cat());', 'throw new Error("stray");'),
    { method: /now gets a `TypeError`/ },
  ],
  'a mixed list that reaches an untyped callback': [
    program(`const cast = (value: unknown) => tell(value as Pet);
export const demo = () => [new Cat(), "noise"].map(cast);`),
    { method: TESTED },
  ],
  'a mixed list whose type says nothing': [
    program(`const all: unknown[] = [new Cat(), "noise"];
export const demo = () => all.map((it) => tell(it as Pet));`),
    { method: TESTED },
  ],
  'a lookup through two helpers': [
    program(`const byName: Record<string, Pet> = { tom: new Cat() };
const find = (name: string): Pet => byName[name];
function named(name: string) { return find(name.trim()); }
export const demo = () => [tell(named("tom")), tell(named("rex"))];`),
    { method: OPTIONAL },
  ],
  'a lookup through a generic helper': [
    program(`function first<T>(items: T[]): T { return items[0]; }
const none: Pet[] = [];
export const demo = () => [tell(first<Pet>([new Cat()])), tell(first(none))];`),
    { method: OPTIONAL },
  ],
  'a lookup in a generic class': [
    program(`class Store<T> { private items = new Map<string, T>(); put(key: string, item: T) { this.items.set(key, item); } take(key: string): T { return this.items.get(key) as T; } }
const store = new Store<Pet>();
store.put("tom", new Cat());
export const demo = () => [tell(store.take("tom")), tell(store.take("rex"))];`),
    { method: OPTIONAL },
  ],
  'a lookup behind a getter': [
    program(`class Queue { pets: Pet[] = []; get next(): Pet { return this.pets[0]; } }
export const demo = () => tell(new Queue().next);`),
    { method: OPTIONAL },
  ],
  'a counter that runs over another list': [
    program(`const pets: Pet[] = [new Cat()];
const owners = ["Ann", "Bo"];
export function demo() { const all = []; for (let i = 0; i < owners.length; i++) all.push(tell(pets[i])); return all; }`),
    { method: OPTIONAL },
  ],
  'a counter that keeps within its list': [
    program(`const pets: Pet[] = [new Cat()];
export function demo() { const all = []; for (let i = 0; i < pets.length; i++) all.push(tell(pets[i])); return all; }`),
    { method: BARE },
  ],
  'a record that is destructured': [
    program(`const byName: Record<string, Pet> = { tom: new Cat() };
const { rex } = byName;
export const demo = () => tell(rex);`),
    { method: OPTIONAL },
  ],
  'the listener of an event': [
    program(`${BUS}
on((pet: Pet) => seen.push(tell(pet)));
export const demo = () => { for (const it of [new Cat(), "noise"]) listeners[0](it); return seen; };`),
    { method: TESTED },
  ],
  'a listener that leaves its parameter untyped': [
    program(`${BUS}
on((pet) => seen.push(tell(pet)));
export const demo = () => { for (const it of [new Cat(), "noise"]) listeners[0](it); return seen; };`),
    { method: TESTED },
  ],
  'a listener that is a bound method': [
    program(`${BUS}
class Vet { see(pet: Pet) { seen.push(tell(pet)); } start() { on(this.see.bind(this)); } }
export const demo = () => { new Vet().start(); listeners[0]("noise"); return seen; };`),
    { method: TESTED },
  ],
  'the data of a message': [
    program(`interface Message<T> { data: T }
const port: { onmessage?: (message: Message<any>) => string } = {};
port.onmessage = (message: Message<Pet>) => tell(message.data);
export const demo = () => port.onmessage?.(JSON.parse('{"data":{"name":"x"}}'));`),
    {},
  ],
  'a value deep in parsed configuration': [
    program(`interface Config { shop: { mascots: Pet[] } }
function load(text: string): Config { return JSON.parse(text); }
const { shop } = load('{"shop":{"mascots":[{"name":"x"}]}}');
export const demo = () => shop.mascots.map((it) => tell(it));`),
    { method: /pet instanceof Pet/ },
  ],
  'data that a generic helper parses into a variable': [
    program(`function load<T>(text: string): T { const data = JSON.parse(text); return data; }
const config = load<{ mascot: Pet }>('{"mascot":{"name":"x"}}');
export const demo = () => tell(config.mascot);`),
    { method: /pet instanceof Pet/ },
  ],
  'parsed data that is assigned over the fields of an instance': [
    program(`class Shop { mascot: Pet = new Cat(); restore(text: string) { Object.assign(this, JSON.parse(text)); return this; } }
export const demo = () => tell(new Shop().restore('{"mascot":{"name":"x"}}').mascot);`),
    {},
  ],
  'a structured clone': [
    program(`declare const structuredClone: <T>(value: T) => T;
Object.assign(globalThis, { structuredClone: (value: object) => ({ ...value }) });
export const demo = () => tell(structuredClone(new Cat()));`),
    { visitor: /pet instanceof Pet/ },
  ],
  'an assigned copy': [
    program('export const demo = () => tell(Object.assign({}, new Cat()));'),
    { visitor: /pet instanceof Pet/ },
  ],
  'a generic spread': [
    program(
      'const copy = <T,>(value: T): T => ({ ...value });\nexport const demo = () => tell(copy(new Cat()));',
    ),
    { visitor: /pet instanceof Pet/ },
  ],
  'a generator that yields a lookup': [
    program(`const byName = new Map<string, Pet>();
function* each(): Generator<Pet> { yield byName.get("rex")!; }
export const demo = () => [...each()].map(tell);`),
    { method: OPTIONAL },
  ],
  'a promise that is resolved with a lookup': [
    program(`const byName = new Map<string, Pet>();
const later = () => new Promise<Pet>((resolve) => resolve(byName.get("rex")!));
export const demo = () => later().then((pet) => tell(pet));`),
    { method: 'applied' },
  ],
  'a type guard that only looks at the shape': [
    program(`const isPet = (it: unknown): it is Pet => typeof it === "object" && it !== null && "name" in it;
export function demo() { const it: unknown = JSON.parse('{"name":"x"}'); return isPet(it) ? tell(it) : ""; }`),
    {},
  ],
  'a missing value does not start to wait': [
    `${PETS}
const log: string[] = [];
async function feed(pet: Pet) {
  if (pet instanceof Cat) { await Promise.resolve(pet.lives); }
  else if (pet instanceof Dog) { await Promise.resolve(pet.tricks); }
  else if (pet instanceof Eel) { await Promise.resolve(pet.volts); }
  log.push(typeof pet);
}
const pets: Pet[] = [new Cat()];
export const demo = () => Promise.all([feed(pets[0]), feed(pets[1])]).then(() => log);`,
    { method: 'applied' },
  ],
  'no break comes after code that follows an `await`': [
    `${PETS}
const log: unknown[] = [];
async function feed(pet: Pet) {
  if (pet instanceof Cat) { log.push("cat", await pet.lives); }
  else if (pet instanceof Dog) { log.push("dog", await pet.tricks); }
  else if (pet instanceof Eel) { log.push("eel", await pet.volts); }
  log.push("fed");
}
export const demo = () => Promise.all([new Cat(), new Dog()].map(feed)).then(() => log);`,
    { method: 'control-flow' },
  ],
  'only the branch that waited waits': [
    `${PETS}
const log: string[] = [];
async function feed(pet: Pet) {
  if (pet instanceof Cat) { log.push("cat" + pet.lives); }
  else if (pet instanceof Dog) { log.push("dog" + pet.tricks); }
  else if (pet instanceof Eel) { await Promise.resolve(pet.volts); }
  log.push("fed");
}
export const demo = () => Promise.all([new Eel(), new Cat(), new Dog()].map(feed)).then(() => log);`,
    { method: /if \(pending\) await pending/ },
  ],
});
