import { PETS, programCases } from './program-cases.js';

// Programs in which a careless edit would still compile.
programCases({
  'a function whose parameters are counted': [
    `interface Job { run(...args: unknown[]): string }
class A implements Job { run(...args: unknown[]) { return "a" + (args[0] as number) + arguments.length; } }
class B implements Job { run(...args: unknown[]) { const n = args[0] as number; return "b" + n; } }
const jobs: Job[] = [new A(), new B()];
export const demo = () => jobs.map((it) => it.run(1) + it.run.length);`,
    { signature: 'observed' },
  ],
  'a rest that is read in a closure': [
    `export function label(...args: any[]) { const name = args[0] as string; return [1].map((size) => name + size + (args[1] as number)).join(); }
export const demo = () => [label("a", 2), ["x", "y"].map(label)];`,
    { signature: 'applied' },
  ],
  'a member that is called through a structural type': [
    `interface Job { run(): string; undo(): string }
class Mail implements Job { run() { return "m"; } undo() { return "u"; } }
class Sweep implements Job { run() { return "s"; } undo(): string { throw new Error("never"); } }
const back = (it: { run(): string; undo?(): string }) => { try { return it.undo?.() ?? "none"; } catch { return "threw"; } };
export const demo = () => ([new Mail(), new Sweep()] as Job[]).map((it) => it.run() + back(it));`,
    { drop: 'untraceable' },
  ],
  'a prototype whose keys are listed': [
    `abstract class Job { run() { return "r"; } abstract undo(): string }
class Mail extends Job { undo() { return "u"; } }
class Sweep extends Job { undo(): string { throw new Error("never"); } }
export const demo = () => ([new Mail(), new Sweep()] as Job[]).map((it) => it.run() + Object.getOwnPropertyNames(Object.getPrototypeOf(it)).includes("undo"));`,
    { drop: 'observed' },
  ],
  'a branch that reassigns its subject behind an alias': [
    `${PETS}
export function tell(pet: Pet, out: (() => unknown)[]) {
  if (pet instanceof Cat) { const cat = pet as Cat; pet = new Dog(); out.push(() => cat.lives + pet.constructor.name); }
  else if (pet instanceof Dog) { const dog = pet as Dog; out.push(() => dog.tricks); }
  else if (pet instanceof Eel) { const eel = pet; { const eel = 1; out.push(() => pet.name + eel); } out.push(() => eel.volts); }
}
export const demo = () => { const out: (() => unknown)[] = []; for (const it of [new Cat(), new Dog(), new Eel()]) tell(it, out); return out.map((it) => it()); };`,
    {},
  ],
  'an alias of the subject that an inner scope declares again': [
    `${PETS}
export function tell(pet: Pet) {
  if (pet instanceof Cat) { const it = pet as Cat; return [{ name: "inner" }].map((it) => it.name + pet.name).join() + it.lives; }
  if (pet instanceof Dog) return "d" + pet.tricks;
  if (pet instanceof Eel) return "e" + pet.volts;
  return "";
}
export const demo = () => [new Cat(), new Dog(), new Eel()].map(tell);`,
    { visitor: 'applied' },
  ],
  'a class without a branch that has the same method': [
    `interface Q { title: string }
class A implements Q { title = ""; answer() { return "a"; } }
class B implements Q { title = ""; answer() { return "b"; } }
class C implements Q { title = ""; answer() { return "c"; } }
class D extends A { override title = "d"; }
class E implements Q { title = ""; answer() { return "secret"; } }
function ask(q: Q) { if (q instanceof A) return q.answer(); if (q instanceof B) return q.answer(); if (q instanceof C) return q.answer(); return "none"; }
export const demo = () => [new A(), new B(), new C(), new D(), new E()].map(ask);`,
    { method: 'applied' },
  ],
  'recursion that leaves a default out': [
    `abstract class Tree {}
class Leaf extends Tree { value = 1; }
class Pair extends Tree { constructor(public left: Tree, public right: Tree) { super(); } }
class Wrap extends Tree { constructor(public inner: Tree) { super(); } }
let calls = 0;
export function depth(tree: Tree, base = 0): number {
  calls++;
  if (tree instanceof Leaf) return base + tree.value;
  if (tree instanceof Pair) return Math.max(depth(tree.left, base + 1), depth(tree.right));
  if (tree instanceof Wrap) return depth(tree.inner, base);
  throw new Error("unknown");
}
export const demo = () => [depth(new Pair(new Wrap(new Leaf()), new Leaf()), 5), calls];`,
    { method: 'applied' },
  ],
  'a method that is taken off its object and called without the argument': [
    `class Tool { run(file: string, options?: { x: number }): string { return file + (options?.x ?? "none"); } }
class Lint extends Tool { override run(file: string, options: { x: number }): string { return file + options.x; } }
const tool: Tool = new Tool();
const { run } = tool;
export const demo = () => [new Lint().run("a", { x: 1 }), run("b"), tool.run.call(tool, "c")];`,
    { require: 'compile-error' },
  ],
  'an awaited rejection that its callers handle late': [
    `interface Radio { name(): string; backup(): Promise<string> }
class Ember implements Radio { name() { return "e"; } async backup() { return "saved"; } }
class Zig implements Radio { name() { return "z"; } async backup(): Promise<string> { return await Promise.reject(new Error("no")); } }
const log: string[] = [];
async function save(radio: Radio) { const pending = radio.backup(); log.push("started"); try { return await pending; } finally { log.push("done"); } }
function fire(radio: Radio) { try { return radio.backup().catch(() => "late"); } catch { return "early"; } }
export const demo = async () => [await Promise.all([new Ember(), new Zig()].flatMap((it) => [save(it).catch(String), fire(it)])), log];`,
    { optional: 'applied' },
  ],
});
