import { requireCompiles } from '../../material/user/interface.ts';
import type { Assembly } from '../../model/model.ts';
import { WORKGROUP, type Grid } from './grid.ts';
import { compileKernel, type Kernel } from './kernel.ts';
import type { BufferName, MemoryPlan } from './memory.ts';
import type { Resources } from './resources.ts';
import { composeShaders } from './shaders.ts';

const ENTRY_POINTS = {
  stepElements: 'step',
  stepNodes: 'step',
  presentElements: 'report',
  presentNodes: 'report',
  survey: 'report',
} as const;

export type Kernels = Readonly<Record<keyof typeof ENTRY_POINTS, Kernel>>;

export interface Dispatch {
  readonly pipeline: GPUComputePipeline;
  readonly bindings: GPUBindGroup;
  readonly columns: number;
  readonly rows: number;
}

/** The dispatches that start from one copy of the state. A step leaves its result in the other copy. */
export interface Passes {
  readonly step: readonly Dispatch[];
  readonly report: readonly Dispatch[];
}

export async function compileKernels(device: GPUDevice, model: Assembly, plan: MemoryPlan): Promise<Kernels> {
  await requireCompiles(device, model.law.family?.user);
  const code = composeShaders(model, plan);
  const compiled = Object.entries(ENTRY_POINTS).map(
    async ([name, module]) => [name, await compileKernel(device, code[module], name)] as const,
  );
  return Object.fromEntries(await Promise.all(compiled)) as Kernels;
}

export function bindPasses(kernels: Kernels, plan: MemoryPlan, resources: Resources, from: number): Passes {
  const to = 1 - from;
  const buffers = (...names: BufferName[]): Record<string, GPUBuffer> =>
    Object.fromEntries(names.map((name) => [name, resources.buffers[name][0]]));
  const dispatch = (kernel: Kernel, grid: Omit<Grid, 'count'>, bound: Parameters<Kernel['bind']>[0]): Dispatch => ({
    pipeline: kernel.pipeline,
    bindings: kernel.bind(bound),
    columns: grid.width / WORKGROUP,
    rows: grid.height,
  });
  const { press } = resources.buffers;
  const nodesIn = resources.view('nodes', from);
  const elementsIn = resources.view('elements', from);
  const adjacency = resources.view('adjacency');
  const corners = resources.view('corners');
  const tails = plan.shelves.point.tail ? buffers('tails') : {};
  const heated = plan.buffers.heating.copies > 0;
  const heating = heated ? buffers('heating') : {};
  return {
    step: [
      dispatch(kernels.stepElements, plan.elements, {
        ...buffers('material', 'setup', 'tally'),
        ...tails,
        ...heating,
        press: press[from],
        nextPress: press[to],
        quads: resources.view('quads'),
        nodesIn,
        elementsIn,
        elementsOut: resources.view('elements', to),
        cornersOut: corners,
      }),
      dispatch(kernels.stepNodes, plan.nodes, {
        ...buffers('material', 'setup', 'outlineCorners', 'tally', 'pressures'),
        ...heating,
        press: press[to],
        adjacency,
        facets: resources.view('facets'),
        cornersIn: corners,
        nodesIn,
        nodesOut: resources.view('nodes', to),
      }),
    ],
    report: [
      dispatch(kernels.presentElements, plan.elements, {
        ...buffers('material', 'counts', 'frameCells', 'frameStresses'),
        ...tails,
        ...(heated && { quads: resources.view('quads'), nodesIn }),
        elementsIn,
      }),
      dispatch(kernels.presentNodes, plan.nodes, {
        ...buffers('counts', 'frameNodes', 'frameFields'),
        adjacency,
        nodesIn,
        elementsIn,
      }),
      dispatch(
        kernels.survey,
        { width: plan.surveyGroups * WORKGROUP, height: 1 },
        { ...buffers('material', 'counts', 'frameNodes', 'frameCells', 'findings'), nodesIn, elementsIn },
      ),
    ],
  };
}

export function encode(pass: GPUComputePassEncoder, dispatches: readonly Dispatch[]): void {
  for (const { pipeline, bindings, columns, rows } of dispatches) {
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.dispatchWorkgroups(columns, rows);
  }
}
