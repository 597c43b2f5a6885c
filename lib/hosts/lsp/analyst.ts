import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../../verify/verify.js';
import type { Action, Outcome } from './actions.js';
import type { Listing, Planning, Reply } from './worker.js';

/** Runs the analysis in a thread, one question at a time, so that the server goes on reading the editor's messages. */
export class Analyst {
  #thread: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** Editors cancel whenever the cursor moves. The thread then works on, since the next list needs the same program. */
  list(question: Listing, signal: AbortSignal): Promise<Action[]> {
    return this.#inTurn(signal, () => this.#ask(question));
  }

  plan(question: Planning, signal: AbortSignal, progress: Progress): Promise<Outcome> {
    return this.#inTurn(signal, () => this.#ask(question, signal, progress));
  }

  /** Frees the thread's memory once it has answered. */
  rest(): void {
    this.#queue = this.#queue.then(() => {
      this.#stop();
    });
  }

  #inTurn<Answer>(signal: AbortSignal, work: () => Promise<Answer>): Promise<Answer> {
    signal.throwIfAborted();
    const answer = this.#queue.then(() => {
      signal.throwIfAborted();
      return work();
    });
    this.#queue = Promise.allSettled([answer]);
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => {
        reject(signal.reason as Error);
      });
      answer.then(resolve, reject);
    });
  }

  async #ask<Answer>(
    question: Listing | Planning,
    signal?: AbortSignal,
    progress?: Progress,
  ): Promise<Answer> {
    const thread = (this.#thread ??= new Worker(new URL('worker.js', import.meta.url)));
    thread.postMessage(question);
    try {
      for await (const [reply] of on(thread, 'message', { signal }) as AsyncIterable<[Reply<Answer>]>) {
        if ('answer' in reply) return reply.answer;
        progress?.(reply.activity);
      }
      throw new Error('The analysis ended without an answer.');
    } catch (error) {
      // The thread has crashed, or works on a cancelled plan, which nothing else can interrupt.
      this.#stop();
      throw error;
    }
  }

  #stop(): void {
    void this.#thread?.terminate();
    this.#thread = undefined;
  }
}
