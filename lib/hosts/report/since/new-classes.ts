import { groupBy } from '../../../collections.js';
import { compiledNameOf } from '../../../repository/components/component-names.js';
import { statOf } from '../../../repository/disk.js';
import { classesIn } from '../../../syntax/inventory.js';
import { givenName, hasModifier } from '../../../syntax/members.js';
import ts from '../../../typescript.js';
import { type Reader, syntaxOfText } from '../reader.js';
import type { Comparison } from './git.js';

/** A class as syntax alone shows it. */
export interface WrittenClass {
  readonly fileName: string;
  readonly position: number;
  readonly name: string;
  /** Its code without its name and its layout, by which it is known after a rename. */
  readonly outline: string;
}

/** The classes of the working tree that the commit did not have. One that was only moved, or only renamed, is not new. */
export function newClassesIn(reader: Reader, { before }: Comparison): WrittenClass[] {
  const [old, current] = [[] as WrittenClass[], [] as WrittenClass[]];
  for (const [savedName, text] of before) {
    const fileName = compiledNameOf(savedName);
    if (text !== undefined) old.push(...concreteClassesIn(syntaxOfText(fileName, text)));
    if (statOf(savedName)?.isFile()) current.push(...concreteClassesIn(reader.syntaxOf(fileName)));
  }
  const identities: ((it: WrittenClass) => string)[] = [
    ({ fileName, name, outline }) => `${fileName}\0${name}\0${outline}`,
    ({ fileName, name }) => `${fileName}\0${name}`,
    ({ name, outline }) => `${name}\0${outline}`,
    ({ name }) => name,
    ({ outline }) => outline,
  ];
  let [gone, added] = [old, current];
  for (const identity of identities) {
    const unmatched = groupBy(gone, identity);
    added = added.filter((it) => !unmatched.get(identity(it))?.shift());
    gone = [...unmatched.values()].flat();
  }
  return added;
}

/** An abstract class has no instances to miss, until it stops being abstract. */
function concreteClassesIn(file: ts.SourceFile | undefined): WrittenClass[] {
  if (!file) return [];
  return classesIn(file)
    .filter((node) => !hasModifier(node, ts.ModifierFlags.Abstract))
    .map((node) => {
      const name = givenName(node) ?? '';
      const text = file.text.slice((node.heritageClauses ?? node.members).pos, node.end);
      const words = text.match(/[\p{ID_Continue}$]+|\S/gu) ?? [];
      const outline = words.map((word) => (word === name ? '' : word)).join(' ');
      return { fileName: file.fileName, position: node.pos, name, outline };
    });
}
