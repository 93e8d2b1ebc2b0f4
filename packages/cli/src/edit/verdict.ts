// Decides whether an edit may be written. It must add no problem, but need not mend all that there are:
// they are mended one at a time, and an operator's shell lacks the secrets that the application has.
import { findingsOf, validationError, type Binder, type Finding, type Slot } from 'classconf/core/internal';
import type { DryRun } from '../load/dry-run';
import { slotAt, type Address } from './address';

export interface Trial {
  file: string;
  /** What was given a value. */
  set: readonly Address[];
  /** All the sources, without the edit and with it. */
  before: Binder;
  after: Binder;
  /** The edited file with nothing above it, where no variable can hide a bad value. */
  alone: Binder;
}

export function refuseProblems(run: DryRun, { file, set, before, after, alone }: Trial): void {
  const errorsOf = (binder: Binder): Finding[] => findingsOf(binder).filter(({ warning }) => !warning);
  const identity = ({ issue }: Finding): string => `${issue.code} ${issue.path} ${issue.message}`;
  const known = new Set(errorsOf(before).map(identity));
  const isSet = ({ issue: { path, code } }: Finding): boolean =>
    code !== 'missing' && set.some((address) => dotted(path).startsWith(dotted(address.path)));

  const found = [
    ...errorsOf(alone).filter(isSet),
    ...errorsOf(after).filter((each) => !known.has(identity(each))),
  ];
  if (found.length === 0) found.push(...set.flatMap((address) => withoutEffect(alone, address, file)));
  if (found.length === 0) return;
  const { type, options, host } = run.subject.loader;
  const findings = [...new Map(found.map((finding) => [identity(finding), finding])).values()].map(
    (finding) => {
      // A place in the edited text is no place in the file, which stays as it is.
      const { origin, ...issue } = finding.issue;
      return origin?.file === file ? { ...finding, issue } : finding;
    },
  );
  throw validationError(type.name, findings, { doc: options.doc, displayPath: host.displayPath });
}

function dotted(path: string): string {
  return `${path}.`.replaceAll('[', '.');
}

/** A value can be written and still not be read, as an empty one in `.env`, or a map's key that no variable can spell. */
function withoutEffect({ root }: Binder, { steps, path }: Address, file: string): Finding[] {
  const slots = steps.map((_, index) => slotAt(root, steps.slice(0, index + 1)));
  const isFromFile = (slot: Slot | undefined): boolean => slot?.winner?.from.layer.file === file;
  const holder = slots.findLast((slot) => slot !== undefined);
  // The inside of a `json` value has no slots, and a section that is not there, such as a subcommand, has none either.
  const isOpaque = holder !== slots.at(-1) && !holder?.children;
  if (isOpaque || isFromFile(holder === slots.at(-1) ? holder : undefined)) return [];
  const text = 'would not be set by this file: the value is empty, or no variable can have that name';
  return [{ issue: { code: 'invalid', path, message: text }, text, docs: [], warning: false }];
}
