import { requireTwin } from '../../scene/userLaw.ts';
import type { Engine } from './engine.ts';
import type { Command, Report } from './worker.ts';

/** The f64 solver in a worker, one worker a run. `reason` says why there is no WebGPU. */
export function createCpuEngine(reason: string): Engine {
  return {
    name: 'CPU · f64',
    caveat: `${reason} The solver runs on one processor core instead, which is slower, and the part is drawn with WebGL 2.`,
    refreshInterval: 50,
    // The only limit on size is the solver's own, which buildModel checks.
    check: ({ blank }) => requireTwin(blank.material),

    run: (model, { signal, gate, onProgress, onFrame, onStresses }) =>
      new Promise((resolve, reject) => {
        const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
        const send = (command: Command): void => worker.postMessage(command);
        const unsubscribe = gate.paused.subscribe((paused) => send({ paused }));
        const close = (): void => {
          unsubscribe();
          worker.terminate();
        };
        const fail = (message: string): void => {
          close();
          reject(new Error(message));
        };
        signal.addEventListener('abort', () => fail('The run was stopped.'));
        worker.onerror = (event) => fail(event.message || "The solver's worker could not be loaded.");
        worker.onmessage = ({ data }: MessageEvent<Report>) => {
          if ('progress' in data) onProgress(data.progress, data.surface);
          else if ('frame' in data) onFrame?.(data.frame);
          else {
            close();
            onStresses?.(() => Promise.resolve(data.stresses));
            resolve(data.summary);
          }
        };
        send({ model, filmed: onFrame !== undefined, stressed: onStresses !== undefined });
      }),
  };
}
