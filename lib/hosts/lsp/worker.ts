import { parentPort } from 'node:worker_threads';
import type { Range } from 'vscode-languageserver/node';
import { buffers, inRealFolder } from '../../repository/disk.js';
import { noteLint } from '../../repository/rounds.js';
import { sourceOf } from '../../repository/source.js';
import { lendTrees } from '../../repository/trees/loan.js';
import { type Chosen, listActions, planAction } from './actions.js';
import type { Texts } from './documents.js';

// The thread of an `Analyst`. The analysis reads the editor's texts instead of the saved files.

interface Question {
  readonly fileName: string;
  readonly texts: Texts;
}

export type Listing = Question & { readonly range: Range };
export type Planning = Question & { readonly choice: Chosen };
export type Reply<Answer> = { readonly activity: string } | { readonly answer: Answer };

const send = (reply: Reply<unknown>): void => parentPort?.postMessage(reply);

parentPort?.on('message', (question: Listing | Planning) => {
  const { fileName, texts } = question;
  // Twice, so that it counts as a new request even if the thread never had to wait.
  for (const name of [fileName, fileName]) noteLint(name);
  buffers.clear();
  for (const [name, text] of texts) buffers.set(inRealFolder(name), text);
  const source = sourceOf(fileName, fileName, texts.get(fileName) ?? '');
  lendTrees(undefined, source);
  const answer =
    'range' in question
      ? listActions(source, question.range)
      : planAction(source, question.choice, (activity) => {
          send({ activity });
        });
  send({ answer });
});
