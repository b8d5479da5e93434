import { signal } from '@preact/signals';
import { buildModel } from '../../model/build.ts';
import type { Assets } from '../../scene/assets.ts';
import type { Case } from '../../study/plan.ts';
import { type Outcome, runStudy, type Solver } from '../../study/run.ts';
import type { Engine } from '../run/engine.ts';
import { Gate } from '../run/gate.ts';

export function solverOn(engine: Engine, gate: Gate, assets: Assets): Solver {
  return {
    prepare(scene) {
      engine.check(scene);
      return buildModel(scene, assets);
    },
    async run(model, stop, onProgress) {
      // The engine keeps a run's buffers until its signal aborts.
      const free = new AbortController();
      try {
        return await engine.run(model, { signal: AbortSignal.any([stop, free.signal]), gate, onProgress });
      } finally {
        free.abort();
      }
    },
  };
}

/** The latest study on the page's engine, as signals for the view to follow. */
export class StudyController {
  readonly gate = new Gate();
  readonly outcomes = signal<readonly Outcome[]>([]);
  readonly running = signal(false);
  private abort = new AbortController();

  constructor(private readonly engine: Engine) {}

  async start(cases: readonly Case[], assets: Assets): Promise<void> {
    const { engine, gate } = this;
    this.abort = new AbortController();
    this.running.value = true;
    let publishedAt = -Infinity;
    try {
      await runStudy(cases, solverOn(engine, gate, assets), this.abort.signal, (outcomes, { status, history }) => {
        const underWay = status === 'running' && history.length > 1;
        if (underWay && performance.now() - publishedAt < engine.refreshInterval) return;
        publishedAt = performance.now();
        this.outcomes.value = outcomes;
      });
    } finally {
      this.running.value = false;
    }
  }

  stop(): void {
    this.abort.abort();
  }
}
