import fs from 'node:fs';
import { isComponentName } from '../../repository/components/component-names.js';
import { readText, statOf } from '../../repository/disk.js';
import { newNotices } from '../../repository/notices.js';
import { folderOf, normalise } from '../../repository/paths.js';
import { SCRIPT_NAME } from '../../repository/source.js';
import { printable } from '../../words.js';
import { UsageError } from '../cli/arguments.js';
import { type Io, progressOn } from '../cli/terminal.js';
import { isOurPage, pageOf } from '../html/page.js';
import { FORMAT_VERSION } from './format.js';
import { annotationsOfAdditions, annotationsOfSurvey } from './github.js';
import { Layout } from './layout.js';
import { summaryOf, summaryOfAdditions } from './phrases.js';
import { Reader } from './reader.js';
import { readReportRequest, REPORT_HELP, type ReportRequest } from './request.js';
import { additionsSince } from './since/additions.js';
import { surveyOf } from './survey.js';
import { textOfAdditions, textOfSurvey } from './text.js';

/** Runs `interface-design report`, and gives the exit code. */
export function main(args: readonly string[], io: Io): number {
  const progress = progressOn(io.stderr);
  try {
    const request = readReportRequest(args);
    if (request === 'help') {
      io.stdout.write(REPORT_HELP);
      return 0;
    }
    const reader = new Reader(io, progress, request);
    const { since } = request;
    const status =
      since === undefined ? showSurvey(reader, request, io) : showAdditions(reader, since, request, io);
    io.stderr.write(newNotices(reader.cwd));
    for (const { file, problem } of reader.unread)
      io.stderr.write(
        `${printable(file, Infinity)} cannot be checked, so the report is incomplete: ${problem
          .split('`')
          .map((it) => printable(it, Infinity))
          .join('`')}.\n`,
      );
    return reader.unread.length > 0 ? 2 : status;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    progress('');
    io.stderr.write(`${error.message}\n`);
    if (
      args.some(
        (it, index) => /^--(json|format=json)$/.test(it) || (it === '--format' && args[index + 1] === 'json'),
      )
    )
      io.stdout.write(asJson({ version: FORMAT_VERSION, error: error.message }));
    return 2;
  }
}

function showSurvey(reader: Reader, request: ReportRequest, io: Io): number {
  const { paths, preset, format, html } = request;
  const page = html === undefined ? undefined : pageNameFor(reader, html);
  const survey = surveyOf(reader, paths, preset);
  reader.progress('');
  if (page) writePage(page, pageOf(survey, reader, request, page));
  if (format === 'json') io.stdout.write(asJson(survey));
  else if (format === 'github')
    io.stdout.write(`${annotationsOfSurvey(survey, reader.cwd)}${summaryOf(survey)}\n`);
  else io.stdout.write(textOfSurvey(survey, new Layout(io.stdout)));
  if (html) io.stderr.write(`Wrote ${printable(html, Infinity)}.\n`);
  else if (format === 'text' && io.stderr.isTTY && survey.families.length > 0)
    io.stderr.write('Add --html design.html for every finding, with class trees and grids.\n');
  return 0;
}

function showAdditions(reader: Reader, ref: string, { paths, format }: ReportRequest, io: Io): number {
  const additions = additionsSince(reader, ref, paths);
  reader.progress('');
  if (format === 'json') io.stdout.write(asJson(additions));
  else if (format === 'github')
    io.stdout.write(`${annotationsOfAdditions(additions, reader.cwd)}${summaryOfAdditions(additions)}\n`);
  else io.stdout.write(textOfAdditions(additions, new Layout(io.stdout)));
  return additions.classes.some(({ omissions }) => omissions.length > 0) ? 1 : 0;
}

/** Checked before the long work. In `--html src/a.ts`, the name of the page was probably forgotten. */
function pageNameFor({ cwd }: Reader, given: string): string {
  const name = normalise(cwd, given);
  if (statOf(name)?.isDirectory() || SCRIPT_NAME.test(name) || isComponentName(name))
    throw new UsageError(
      `--html takes the name of the page to write, such as design.html, not ${printable(given, Infinity)}.`,
    );
  const old = readText(name) ?? '';
  if (old !== '' && !isOurPage(old))
    throw new UsageError(
      `${printable(given, Infinity)} is not a page of this report, so it stays. Choose another name.`,
    );
  return name;
}

function writePage(name: string, text: string): void {
  try {
    fs.mkdirSync(folderOf(name), { recursive: true });
    fs.writeFileSync(name, text);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new UsageError(`The page cannot be written: ${printable(error.message, Infinity)}.`);
  }
}

/** JSON itself lets through some characters that a terminal would act on. */
function asJson(value: object): string {
  const escape = (it: string): string => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007F-\u009F\u2028-\u202E\u2066-\u2069]/g, escape)}\n`;
}
