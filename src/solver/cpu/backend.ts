import { initialState } from '../../model/initialState.ts';
import type { Assembly } from '../../model/model.ts';
import { TOOL_MOTION, type State } from '../../model/records.ts';
import type { Backend } from '../backend.ts';
import { stepElements } from './elements.ts';
import { stepNodes } from './nodes.ts';
import { moveTools, Press } from './press.ts';
import { Through } from './section.ts';
import { SUM } from './shell.ts';
import { present, survey } from './survey.ts';

/** How long the steps may keep the thread before signals and messages get a turn. */
const SLICE_MILLISECONDS = 150;

/** The solver in f64 on one thread: the reference for the kernels, and the baseline for their speed. */
export function createCpuBackend(model: Assembly): Backend {
  const points = new Float64Array(model.elementCount * model.thicknessPoints * model.law.point.size);
  const state: State = { ...initialState(model), points };
  const through = new Through(model.thicknessPoints);
  const sums = new Float64Array(model.nodeCount * SUM.size);
  const surfaceCount = model.tools.filter(({ tool }) => tool.role !== 'grip').length;
  let press: Press | undefined;
  let lastYield = performance.now();

  return {
    kind: 'cpu',
    adapter: 'f64 TypeScript, one thread',
    software: true,
    beginStage(setup) {
      press = new Press(setup, surfaceCount);
    },
    async step(count, signal) {
      if (!press) throw new Error('no stage has begun');
      let done = 0;
      for (; done < count && !signal?.aborted; done++) {
        stepElements(model, state, press, through, sums);
        moveTools(press);
        stepNodes(model, state.nodes, press, sums);
        if (performance.now() - lastYield < SLICE_MILLISECONDS) continue;
        await new Promise((resolve) => setTimeout(resolve));
        lastYield = performance.now();
      }
      return done;
    },
    survey() {
      const tools = press?.motion.slice() ?? new Float64Array(model.tools.length * TOOL_MOTION.size);
      return Promise.resolve({ ...survey(model, state), tools, pinch: press?.pinch ?? 0 });
    },
    frame: () => Promise.resolve(present(model, state)),
    readState: () => Promise.resolve(structuredClone(state)),
    writeState(given) {
      for (const key of ['nodes', 'sections', 'points'] as const) state[key].set(given[key] ?? []);
    },
    dispose() {
      press = undefined;
    },
  };
}
