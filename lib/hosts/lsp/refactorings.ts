import {
  type Connection,
  MessageType,
  type Range,
  ResponseError,
  ShowMessageNotification,
  type WorkspaceEdit,
  type WorkspaceEditClientCapabilities,
} from 'vscode-languageserver/node';
import { attempt, Refusal } from '../../edit/refusal.js';
import { REMEDY_NAMES } from '../../../rules/index.js';
import type { Chosen, Outcome } from './actions.js';
import { Analyst } from './analyst.js';
import { signalOf } from './connection.js';
import { Documents } from './documents.js';
import type { Planning } from './worker.js';

/** What the editor keeps with an action, and hands back when it is chosen. */
interface Ticket extends Chosen {
  readonly uri: string;
  readonly version: number;
}

type Edit =
  | { readonly label: string; readonly edit: WorkspaceEdit; readonly notes: readonly string[] }
  | { readonly refusal: string };

const STALE = { refusal: 'The code has changed since the actions were listed. Ask for them again.' };
const [GO_ON, LEAVE] = [{ title: 'Refactor anyway' }, { title: 'Cancel' }];

/** Takes an action from the menu to its edit, and talks to the user on the way. */
export class Refactorings {
  readonly #documents: Documents;
  readonly #analyst = new Analyst();
  /** Lists actions while the other one plans. */
  readonly #spare = new Analyst();
  #plans = 0;

  constructor(private readonly connection: Connection) {
    this.#documents = new Documents(connection);
  }

  async list(uri: string, range: Range, signal: AbortSignal): Promise<{ title: string; data: Ticket }[]> {
    const opened = this.#documents.at(uri);
    if (!opened) return [];
    const actions = await (this.#plans > 0 ? this.#spare : this.#analyst).list({ ...opened, range }, signal);
    return actions.map(({ title, choice }) => ({ title, data: { ...choice, uri, version: opened.version } }));
  }

  async editFor(
    ticket: unknown,
    signal: AbortSignal,
    can: WorkspaceEditClientCapabilities = {},
  ): Promise<Edit> {
    if (!isTicket(ticket)) return { refusal: 'This is no action of interface-design.' };
    const opened = this.#documents.at(ticket.uri);
    if (opened?.version !== ticket.version) return STALE;
    const plan = (flags: readonly string[]): Promise<Outcome> => {
      const accepted = { force: flags.includes('--force'), partial: flags.includes('--partial') };
      return this.#plan({ ...opened, choice: { ...ticket, ...accepted } }, signal);
    };
    let outcome = await plan([]);
    if ('flags' in outcome && outcome.flags)
      outcome = (await this.#objectionTo(outcome.refusal, outcome.flags)) ?? (await plan(outcome.flags));
    if ('refusal' in outcome) return outcome;
    // An editor need not refuse an edit for an older version, and would put it on the wrong lines.
    if (this.#documents.haveChangedSince(opened.texts)) return STALE;
    const { label, changes, notes } = outcome;
    const edit = attempt(() => this.#documents.editOf(changes, opened.fileName, can));
    if (edit instanceof Refusal)
      return { refusal: `Refused ${ticket.remedy} (${edit.reason}): ${edit.message}` };
    return { label, edit, notes };
  }

  /** Tells the user what there is to know, since an editor shows nothing for an action without an edit. */
  announce(result: Edit): void {
    const type = 'refusal' in result ? MessageType.Warning : MessageType.Info;
    const message = 'refusal' in result ? result.refusal : result.notes.join('\n');
    if (message) void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  async #plan(question: Planning, signal: AbortSignal): Promise<Outcome> {
    const progress = await this.connection.window.createWorkDoneProgress();
    progress.begin('Refactoring', undefined, 'Reading the project', true);
    this.#plans++;
    try {
      const either = AbortSignal.any([signal, signalOf(progress.token)]);
      return await this.#analyst.plan(question, either, (activity) => {
        progress.report(activity);
      });
    } finally {
      progress.done();
      if (--this.#plans === 0) this.#spare.rest();
    }
  }

  /** Asks about doubts, and about errors that would be left. Returns undefined if the user accepts them. */
  async #objectionTo(obstacles: string, flags: readonly string[]): Promise<{ refusal: string } | undefined> {
    try {
      const answer = await this.connection.window.showWarningMessage(obstacles, GO_ON, LEAVE);
      return answer?.title === GO_ON.title ? undefined : { refusal: 'Nothing was changed.' };
    } catch (error) {
      // An editor that cannot ask answers with an error.
      if (error instanceof ResponseError)
        return { refusal: `${obstacles} To go on, run the command with ${flags.join(' ')}.` };
      throw error;
    }
  }
}

function isTicket(value: unknown): value is Ticket {
  const { uri, version, remedy } = (value ?? {}) as Partial<Record<keyof Ticket, unknown>>;
  return typeof uri === 'string' && typeof version === 'number' && REMEDY_NAMES.some((it) => it === remedy);
}
