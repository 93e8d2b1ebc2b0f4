// A load that leaves no trace: it creates no file, fires no callback and changes no manager.
import {
  Binder,
  runAsync,
  Snapshot,
  validate,
  type Issue,
  type Slot,
  type SourceLayer,
} from 'classconf/core/internal';
import { inputsOf, type InputOptions, type Inputs } from './inputs';
import { subjectOf, type Subject, type Target } from './subject';

export class DryRun {
  readonly subject: Subject;
  readonly inputs: Inputs;
  readonly warn: (issue: Issue) => void;

  constructor(target: Target, options: InputOptions) {
    this.subject = subjectOf(target, options);
    this.inputs = inputsOf(this.subject, options);
    this.warn = options.onWarning ?? (() => undefined);
  }

  read(inputs: Partial<Inputs> = {}): Promise<SourceLayer[]> {
    const { loader, overrides } = this.subject;
    return runAsync(loader.read({ ...this.inputs, ...inputs, overrides, concurrent: true, warn: this.warn }));
  }

  /** The settings as the application would get them, or the error that it would. */
  async load(): Promise<Snapshot> {
    const request = { environ: this.inputs.environ, warn: this.warn };
    return runAsync(this.subject.loader.bind(await this.read(), request));
  }

  /** Converts what the layers give, and keeps the problems for the caller to choose from. */
  bind(layers: readonly SourceLayer[]): Binder {
    const { loader } = this.subject;
    const binder = new Binder(loader.plan, layers, loader.bindOptions(this.inputs.environ));
    binder.settle(binder.root);
    return binder;
  }

  /** `bind`, and the validators too. A missing setting, such as a secret that the shell lacks, holds up no check. */
  async validate(layers: readonly SourceLayer[]): Promise<Binder> {
    const binder = this.bind(layers);
    const { problems } = binder;
    const missing = problems.filter(({ problem }) => problem.code === 'missing');
    for (const { slot } of missing) flag(slot.parent, false);
    for (const { slot, problem } of problems)
      if (problem.code !== 'missing' && !problem.warning) flag(slot, true);
    await runAsync(validate(binder.root));
    // A check that throws has most likely tripped over what is missing.
    const tripped = ({ slot, problem }: (typeof problems)[number]): boolean =>
      missing.length > 0 && problem.thrown === true && slot.section !== undefined;
    problems.splice(0, Infinity, ...problems.filter((each) => !tripped(each)));
    return binder;
  }

  /** Throws the usual error for those of a binder's problems that count. */
  report(binder: Binder, counts: (problem: Binder['problems'][number]) => boolean): Snapshot {
    binder.problems.splice(0, Infinity, ...binder.problems.filter(counts));
    this.subject.loader.report(binder, this.warn);
    return new Snapshot(binder.root);
  }
}

function flag(slot: Slot | undefined, flawed: boolean): void {
  for (let each = slot; each; each = each.parent) each.flawed = flawed;
}
