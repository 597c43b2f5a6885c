import { performance } from 'node:perf_hooks';

// ESLint does not tell a rule whether it is the next file of one run or a new request from an editor.
// Checking the disk for every file would make a run quadratic, so it is checked once a round, and a round ends
// at any sign of a new request: a file comes up again, or the process has been waiting. Failing both,
// it ends as often as a small share of the time pays for.
const FREE_MS = 15;
const SHARE_OF_TIME = 0.002;

const linted = new Set<string>();
let round = 0;
let idleMs = 0;
let spentMs = 0;

export function noteLint(fileName: string): void {
  const idle = performance.nodeTiming.idleTime;
  const isNewRequest = linted.has(fileName) || idle > idleMs;
  if (isNewRequest) linted.clear();
  if (isNewRequest || spentMs < FREE_MS + performance.now() * SHARE_OF_TIME) round++;
  idleMs = idle;
  linted.add(fileName);
}

/** Wraps a look at the disk, so that its answer stands until the round ends. */
export function oncePerRound<Answer>(look: () => Answer): () => Answer {
  let last: { round: number; answer: Answer } | undefined;
  return () => {
    if (last?.round !== round) {
      const [start, spentBefore] = [performance.now(), spentMs];
      last = { round, answer: look() };
      spentMs = spentBefore + performance.now() - start;
    }
    return last.answer;
  };
}
