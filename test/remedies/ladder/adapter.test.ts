import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { ZOO } from '../../support/samples.js';

remedyCases('adapter', {
  'a foreign family, and a second ladder that tests one more class': {
    offered: 'nothing',
    code: `
      ${ZOO}
      //// sound.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";

      export function sound(animal: Animal, times: number): string {
        if (animal instanceof Cat) return animal.purr().repeat(times); //!
        if (animal instanceof Dog) return animal.bark();
        if (animal instanceof Owl) return animal.hoot();
        return "silence";
      }
      //// main.ts
      import { type Animal, Cat, Dog, Eel, Owl } from "zoo";
      import { sound } from "./sound.js";

      function danger(animal: Animal): number {
        if (animal instanceof Eel) return animal.zap().length; //!
        if (animal instanceof Dog) return 2;
        if (animal instanceof Cat) return 1;
        return animal.legs;
      }
      export const demo = () => [new Cat(), new Dog(), new Owl(), new Eel()].map((it) => [sound(it, 2), danger(it)]);`,
  },
  'adapters that the project already had': {
    offered: 'nothing',
    code: `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      interface Pet { name(): string }
      class CatPet implements Pet { constructor(private cat: Cat) {} name() { return "cat"; } }
      class DogPet implements Pet { constructor(private dog: Dog) {} name() { return "dog"; } }
      class WildPet implements Pet { constructor(private wild: Animal) {} name() { return "wild"; } }
      function petFor(animal: Animal): Pet {
        if (animal instanceof Cat) return new CatPet(animal);
        if (animal instanceof Dog) return new DogPet(animal);
        return new WildPet(animal);
      }
      function sound(animal: Animal): string {
        if (animal instanceof Cat) return animal.purr(); //!
        if (animal instanceof Dog) return animal.bark();
        return \`\${animal.legs} legs\`;
      }
      export const demo = () => [new Cat(), new Dog(), new Owl()].map((it) => sound(it) + petFor(it).name());`,
  },
  'JavaScript that uses its own module': {
    offered: 'nothing',
    code: `
      ${ZOO}
      //// main.js
      import { Cat, Dog, Owl } from "zoo";
      const loud = (text) => text.toUpperCase();
      export function sound(animal) {
        if (animal instanceof Cat) return animal.purr(); //!
        if (animal instanceof Dog) return loud(animal.bark());
        return "?";
      }
      export const demo = () => [new Cat(), new Dog(), new Owl(), null].map(sound);`,
  },
});

const PETS = `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      interface Pet { name(): string }
      class CatPet implements Pet { constructor(private cat: Cat) {} name() { return "cat"; } }
      class DogPet implements Pet { constructor(private dog: Dog) {} name() { return "dog"; } }
      class WildPet implements Pet { constructor(private wild: Animal) {} name() { return "wild"; } }
      function petFor(animal: Animal): Pet {
        if (animal instanceof Cat) return new CatPet(animal);
        if (animal instanceof Dog) return new DogPet(animal);
        return new WildPet(animal);
      }
      export const f = (x: Animal) => (x instanceof Cat ? x.purr() : x instanceof Dog ? x.bark() : ""); //!`;

refusalCases('adapter', {
  'an adapter that is never chosen': [
    'existing-design',
    '`ToyPet` would need the method too',
    `${PETS}\nclass ToyPet implements Pet { name() { return "toy"; } }`,
  ],
  'a chooser that throws where the ladder does not': [
    'existing-design',
    'it throws for values',
    PETS.replace('return new WildPet(animal)', 'throw new Error()').replace(
      'WildPet implements Pet',
      'WildPet',
    ),
  ],
  'an adapter that does not keep its value': [
    'existing-design',
    '`CatPet` does not keep the value',
    PETS.replace('private cat', 'cat'),
  ],
  'adapters that share a concrete class': [
    'existing-design',
    'share no interface',
    PETS.replace('interface Pet { name(): string }', 'class Pet { name() { return ""; } }'),
  ],
  'exact constructors': [
    'outside-family',
    'chosen with `instanceof`',
    `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog } from "zoo";
      export const f = (x: Animal) => (x.constructor === Cat ? 1 : x.constructor === Dog ? 2 : 0); //!`,
  ],
  "a file that has the adapters' name": [
    'name-clash',
    'exists already',
    `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      export const f = (x: Animal) => (x instanceof Cat ? 1 : x instanceof Dog ? 2 : 0); //!
      //// pet.ts
      export {};`,
    { args: ['--name', 'Pet'] },
  ],
});

remedyCases('adapter', {
  'a branch that three classes share, and a variable that the branches assign to': {
    offered: 'nothing',
    code: `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog, Eel, Owl } from "zoo";
      export function score(animal: Animal): number {
        let points = 1;
        if (animal instanceof Cat || animal instanceof Dog || animal instanceof Owl) points += animal.legs; //!
        else if (animal instanceof Eel) points -= animal.zap().length;
        return points;
      }
      export const demo = () => [new Cat(), new Owl(), new Eel()].map(score);`,
  },
});
