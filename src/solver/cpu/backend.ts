import { initialState } from '../../model/initialState.ts';
import type { Assembly } from '../../model/model.ts';
import { recordsFor, TOOL_MOTION, type State } from '../../model/records.ts';
import type { Backend } from '../backend.ts';
import { stepFields } from './field.ts';
import { present } from './present.ts';
import { moveTools, Press } from './press.ts';
import { Scratch } from './scratch.ts';
import { stepShellElements } from './shellElements.ts';
import { stepShellNodes } from './shellNodes.ts';
import { stepSolidElements } from './solidElements.ts';
import { stepSolidNodes } from './solidNodes.ts';
import { survey } from './survey.ts';

/** How long the steps may keep the thread before signals and messages get a turn. */
const SLICE_MILLISECONDS = 150;

/** The solver in f64 on one thread: the reference for the kernels, and the baseline for their speed. */
export function createCpuBackend(model: Assembly): Backend {
  const { law } = model;
  const { field, source, track } = recordsFor(law);
  const state: State = {
    ...initialState(model),
    points: new Float64Array(model.elementCount * model.layerPoints * law.point.size),
    fields: new Float64Array(model.columnCount * field.size),
    sources: new Float64Array(model.quadCount * source.size),
    tracks: new Float64Array(model.columnCount * (model.meshes?.grids.length ?? 0) * track.size),
  };
  const scratch = new Scratch(model);
  const stepElements = law.solid ? stepSolidElements : stepShellElements;
  const stepNodes = law.solid ? stepSolidNodes : stepShellNodes;
  let press: Press | undefined;
  let lastYield = performance.now();

  return {
    kind: 'cpu',
    adapter: 'f64 TypeScript, one thread',
    software: true,
    beginStage(setup) {
      press = new Press(setup, model);
    },
    setTools(tools) {
      if (press) press.tools = tools;
    },
    async step(count, signal) {
      if (!press) throw new Error('no stage has begun');
      let done = 0;
      for (; done < count && !signal?.aborted; done++) {
        stepElements(model, state, press, scratch);
        moveTools(press);
        if (law.fields.length > 0) stepFields(model, state, press.stage, scratch.fields);
        stepNodes(model, state, press, scratch);
        scratch.heating?.stepHeat(state, press);
        if (performance.now() - lastYield < SLICE_MILLISECONDS) continue;
        await new Promise((resolve) => setTimeout(resolve));
        lastYield = performance.now();
      }
      return done;
    },
    survey() {
      const tools = press?.motion.slice() ?? new Float64Array(model.tools.length * TOOL_MOTION.size);
      return Promise.resolve({ ...survey(model, state), tools, pinch: press?.pinch ?? 0, breach: press?.breach ?? 0 });
    },
    frame: () => Promise.resolve(present(model, state, scratch.pressures)),
    readState: () => Promise.resolve(structuredClone(state)),
    writeState(given) {
      for (const key of Object.keys(state) as (keyof State)[]) state[key].set(given[key] ?? []);
    },
    readPress: () => (press ? Promise.resolve(press.read()) : Promise.reject(new Error('no stage has begun'))),
    writePress: (given) => press?.write(given),
    dispose() {
      press = undefined;
    },
  };
}
