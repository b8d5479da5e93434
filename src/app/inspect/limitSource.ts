import { computed, signal } from '@preact/signals';
import { messageOf } from '../../report/format.ts';
import type { Process } from '../../report/formingLimit.ts';
import type { FormingLimit, LimitPoints } from '../../report/limit.ts';

/** The limit curve of the open scene: the material's, found in a worker, or a table that the user has opened. */
export class LimitSource {
  readonly own = signal<{ readonly name: string; readonly points: LimitPoints } | undefined>();
  /** Why the user's table could not be read. */
  readonly failure = signal<string | undefined>();
  private readonly found = signal<FormingLimit | undefined>();
  private process?: Process;
  private worker?: Worker;

  /** Undefined until the worker has answered. */
  readonly limit = computed((): FormingLimit | undefined => {
    const [own, found] = [this.own.value, this.found.value];
    return own ? { points: own.points, source: `Your table, ${own.name}.`, rValue: found?.rValue } : found;
  });

  /** Turns to a scene. A user's table lasts as long as the material does. */
  open({ scene, strokes }: Process): void {
    if (scene === this.process?.scene) return;
    if (JSON.stringify(scene.blank.material) !== JSON.stringify(this.process?.scene.blank.material)) this.forget();
    this.process = { scene, strokes };
    this.worker?.terminate();
    this.worker = this.found.value = undefined;
  }

  /** Starts the search for the curve, unless that has been done. */
  request(): void {
    if (this.worker || !this.process) return;
    const worker = (this.worker = new Worker(new URL('./limitWorker.ts', import.meta.url), { type: 'module' }));
    const settle = (limit: FormingLimit): void => {
      worker.terminate();
      this.found.value = limit;
    };
    worker.onmessage = ({ data }: MessageEvent<FormingLimit>) => settle(data);
    worker.onerror = ({ message }) =>
      settle({ reason: `The limit curve could not be computed (${message || 'its worker did not load'}).` });
    worker.postMessage(this.process);
  }

  async read(file: File): Promise<void> {
    try {
      const { parseLimitTable } = await import('../../formats/limitTable.ts');
      this.own.value = {
        name: file.name,
        points: parseLimitTable(new Uint8Array(await file.arrayBuffer()), file.name),
      };
      this.failure.value = undefined;
    } catch (error) {
      this.failure.value = messageOf(error);
    }
  }

  forget(): void {
    this.own.value = this.failure.value = undefined;
  }
}
