import { performance } from 'node:perf_hooks';
import { isMainThread } from 'node:worker_threads';
import { remember } from '../cache.js';

// ESLint does not tell a rule whether it is the next file of one run or a new request from an editor.
// Checking the disk for every file would make a run quadratic, so it is checked once a round, and a round ends
// at any sign of a new request: a file comes up again, or the process has been waiting. Failing both,
// it ends with each of the first few files, and then as often as a small share of the time pays for.
const FREE_MS = 15;
const SHARE_OF_TIME = 0.002;
/** Under `--concurrency`, a worker waits a little for every file that it reads. */
const LONGEST_WAIT_IN_A_RUN_MS = isMainThread ? 0 : 100;

const linted = new Set<string>();
let request = 0;
let round = 0;
let idleMs = 0;
let spentMs = 0;

export function noteLint(fileName: string): void {
  const idle = performance.nodeTiming.idleTime;
  const isNewRequest = linted.has(fileName) || idle - idleMs > LONGEST_WAIT_IN_A_RUN_MS;
  if (isNewRequest) {
    linted.clear();
    request++;
  }
  if (!isLongRun() || spentMs < FREE_MS + performance.now() * SHARE_OF_TIME) round++;
  idleMs = idle;
  linted.add(fileName);
}

export function currentRequest(): number {
  return request;
}

/** More files than an editor or a commit hook usually asks for. */
const FILES_IN_A_LONG_RUN = 10;

export function isLongRun(): boolean {
  return linted.size > FILES_IN_A_LONG_RUN;
}

export function currentRound(): number {
  return round;
}

/** Counts a look at the disk against the time that rounds may take. */
export function timed<Answer>(look: () => Answer): Answer {
  const [start, spentBefore] = [performance.now(), spentMs];
  const answer = look();
  spentMs = spentBefore + performance.now() - start;
  return answer;
}

/** Wraps a look at the disk, so that its answers stand until the round ends. */
export function eachRound<Key, Answer>(look: (key: Key) => Answer): (key: Key) => Answer {
  let last = { round, answers: new Map<Key, Answer>() };
  return (key) => {
    if (last.round !== round) last = { round, answers: new Map() };
    return remember(last.answers, key, () => timed(() => look(key)));
  };
}
