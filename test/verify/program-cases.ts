import { expect, it } from 'vitest';
import { filesOf } from '../support/project.js';
import { faultsOf, listingOf, tryEveryEdit } from './every-edit.js';

export const PETS = `export abstract class Pet { name = "pet"; }
export class Cat extends Pet { lives = 9; }
export class Dog extends Pet { tricks = 2; }
export class Eel extends Pet { volts = 600; }`;

/** A function with a ladder over the pets. */
export const ladder = (
  cat = '"cat" + pet.lives',
  fallback = 'return "stray";',
) => `export function tell(pet: Pet): string {
  if (pet instanceof Cat) return ${cat};
  if (pet instanceof Dog) return "dog" + pet.tricks;
  if (pet instanceof Eel) return "eel" + pet.volts;
  ${fallback}
}`;

export const ALIKE = `export function tell(pet: Pet): string {
  if (pet instanceof Cat) return pet.name;
  if (pet instanceof Dog) return pet.name;
  if (pet instanceof Eel) return pet.name;
  return pet.name;
}`;

/**
 * Declares a test for each `[code, outcomes, options]`: no offered edit breaks the program. An outcome is, for the name
 * of a remedy or for `fix`, a reason for refusal, `applied`, `none`, or a pattern that the edited program matches.
 */
export function programCases(samples) {
  it.each(Object.entries(samples))('%s', async (_name, [code, outcomes, options]) => {
    const files = filesOf(code);
    const { errors, behaviour, attempts } = await tryEveryEdit(files, options);
    expect(errors).toEqual([]);
    expect(behaviour).toHaveProperty('returned');
    const faults = faultsOf(attempts, files);
    expect(faults.length, faults.join('\n')).toBe(0);
    for (const [name, wanted] of Object.entries(outcomes)) {
      const attempt = attempts.find((it) => it.name === name);
      const outcome = attempt ? (attempt.reason ?? 'applied') : 'none';
      expect(outcome, `${name} ${attempt?.message ?? ''}`).toBe(
        typeof wanted === 'string' ? wanted : 'applied',
      );
      if (typeof wanted !== 'string')
        expect(`${listingOf(attempt.files)}${attempt.notes ?? ''}`).toMatch(wanted);
    }
  });
}
