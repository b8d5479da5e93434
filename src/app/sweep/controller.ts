import { batch, signal } from '@preact/signals';
import { messageOf } from '../../report/format.ts';
import { DEFAULT_TOLERANCE, firstTrials, nextTrial, type Range, searchLimits, type Trial } from '../../sweep/limit.ts';
import { isSettled, type Result, runCase } from '../../sweep/result.ts';
import { Gate } from '../run/gate.ts';
import type { Session } from '../session.ts';
import { solverOn } from '../study/controller.ts';
import { type AxisForm, defaultForms, offeredFor } from './form.ts';
import { isIntact, readCase, simulateCase, type Subject } from './subject.ts';

/** A case, as its changes to the subject. */
type Overrides = readonly string[];

const keyOf = (overrides: Overrides): string => JSON.stringify(overrides.toSorted());

/** The form, and the result of every case that has been run on the subject, whichever map or search asked for it. */
export class WindowController {
  readonly gate = new Gate();
  readonly subject = signal<Subject | undefined>();
  readonly forms = signal<readonly AxisForm[]>([]);
  /** Until it is chosen, it follows the engine. */
  readonly quick = signal<boolean | undefined>();
  readonly tolerance = signal(DEFAULT_TOLERANCE);
  /** The value of the second axis at which to search. */
  readonly level = signal('');
  readonly results = signal<ReadonlyMap<string, Result>>(new Map());
  readonly running = signal<'map' | 'search' | undefined>();
  /** Why the last start was refused. */
  readonly refusal = signal<string | undefined>();
  private readonly underWay = signal<{ readonly key: string; readonly fraction: number } | undefined>();
  private abort = new AbortController();
  /** The scene, as JSON, of the last case that was sent to the simulation. */
  private readonly simulated = signal('');

  /** Starts afresh with another scene. The axes stay if they are that scene's too. */
  take(subject: Subject): void {
    const paths = offeredFor(subject.scene).map(({ path }) => path);
    const fits = this.forms.value.every(({ path, custom }) => custom || paths.includes(path));
    const keeps = fits && subject.request.name === this.subject.value?.request.name;
    batch(() => {
      if (!keeps) this.forms.value = defaultForms(subject.scene);
      this.subject.value = subject;
      this.results.value = new Map();
      this.refusal.value = undefined;
    });
  }

  /** Whether the open scene is neither the subject nor one of its cases. */
  isOutdated(session: Session, open: Subject): boolean {
    const subject = this.subject.value;
    if (!subject || !isIntact(session, subject)) return true;
    return ![JSON.stringify(subject.scene), this.simulated.value].includes(JSON.stringify(open.scene));
  }

  resultOf(overrides: Overrides): Result | undefined {
    return this.results.value.get(keyOf(overrides));
  }

  isFinished(overrides: Overrides): boolean {
    return isSettled(this.resultOf(overrides));
  }

  progressOf(overrides: Overrides): number | undefined {
    return this.underWay.value?.key === keyOf(overrides) ? this.underWay.value.fraction : undefined;
  }

  /** A search as far as there are results for it, and the value that it needs next. */
  replay(range: Range, caseAt: (value: number) => Overrides): { trials: Trial[]; next?: number } {
    const trials: Trial[] = [];
    for (;;) {
      const value = nextTrial(range, trials);
      const result = value === undefined ? undefined : this.resultOf(caseAt(value));
      if (value === undefined || !result) return { trials, next: value };
      trials.push({ value, result });
    }
  }

  map(session: Session, cases: readonly Overrides[]): Promise<void> {
    return this.work(session, 'map', cases, async (settle) => {
      for (const overrides of cases) if (!(await settle(overrides))) return;
    });
  }

  search(session: Session, range: Range, caseAt: (value: number) => Overrides): Promise<void> {
    return this.work(session, 'search', firstTrials(range).map(caseAt), (settle) =>
      searchLimits(range, (value) => settle(caseAt(value))),
    );
  }

  stop(): void {
    this.abort.abort();
  }

  async simulate(session: Session, overrides: Overrides): Promise<void> {
    const subject = this.subject.value;
    if (!subject || !isIntact(session, subject)) return;
    await simulateCase(session, subject, overrides);
    this.simulated.value = JSON.stringify(session.run.value?.model.scene);
  }

  /** Lends `action` the means to settle a case, unless all of the `first` ones are refused: then the form is at fault. */
  private async work(
    session: Session,
    kind: 'map' | 'search',
    first: readonly Overrides[],
    action: (settle: (overrides: Overrides) => Promise<Result | undefined>) => Promise<unknown>,
  ): Promise<void> {
    const subject = this.subject.value;
    if (!subject || this.running.value) return;
    this.abort = new AbortController();
    this.running.value = kind;
    this.refusal.value = undefined;
    try {
      this.refusal.value = await refusalOfAll(session, subject, first);
      if (!this.refusal.value) await action((overrides) => this.settle(session, subject, overrides));
    } finally {
      this.running.value = this.underWay.value = undefined;
    }
  }

  /** Runs a case unless it has finished before. One that Stop or a lost device cuts short has no result. */
  private async settle(session: Session, subject: Subject, overrides: Overrides): Promise<Result | undefined> {
    if (this.isFinished(overrides)) return this.resultOf(overrides);
    const [{ engine }, { signal: stop }, key] = [session, this.abort, keyOf(overrides)];
    await this.gate.pass(stop);
    if (stop.aborted || session.fault.value) return undefined;
    let publishedAt = -Infinity;
    const publish = (fraction: number): void => {
      if (performance.now() - publishedAt < engine.refreshInterval) return;
      publishedAt = performance.now();
      this.underWay.value = { key, fraction };
    };
    publish(0);
    const open = (): ReturnType<typeof readCase> => readCase(session, subject, overrides);
    const result = await runCase(open, (assets) => solverOn(engine, this.gate, assets), stop, publish);
    if (!result || (result.status === 'failed' && session.fault.value)) return undefined;
    this.results.value = new Map(this.results.value).set(key, result);
    return result;
  }
}

async function refusalOfAll(
  session: Session,
  subject: Subject,
  all: readonly Overrides[],
): Promise<string | undefined> {
  let refusal: string | undefined;
  for (const overrides of all) {
    try {
      await readCase(session, subject, overrides);
      return undefined;
    } catch (error) {
      refusal ??= messageOf(error);
    }
  }
  return refusal;
}
