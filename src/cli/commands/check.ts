import { buildModel } from '../../model/build.ts';
import { describePress, TOOL_PLAN_HEADINGS, toolPlanCells } from '../../model/press/describe.ts';
import { deviceBytes } from '../../solver/gpu/memory.ts';
import { type Command, EXIT } from '../command.ts';
import { loadScene, naming, SET_OPTION } from '../inputs.ts';
import { count, figure, table, warn } from '../text.ts';

export const check: Command = {
  name: 'check',
  operand: 'SCENE',
  summary: 'Validate a scene and print its press and the size of its run',
  options: { set: SET_OPTION },

  async execute(args) {
    const { scene, assets } = await loadScene(args.operand, args.list('set'));
    const model = naming(args.operand, () => buildModel(scene, assets));
    const { realMass, massScale } = model;
    warn(model.warnings);
    console.log(
      table([
        ['Elements', count(model.elementCount)],
        ['Nodes', count(model.nodeCount)],
        ['Steps', count(model.steps)],
        [
          'Added mass',
          `${figure(realMass * (massScale - 1))} kg by mass scaling; the part itself has ${figure(realMass)} kg`,
        ],
        ['Device memory', `${figure(deviceBytes(model) / 1e6)} MB`],
      ]),
    );
    const plans = describePress(model);
    for (const stage of new Set(plans.map((plan) => plan.stage))) {
      const later = stage === plans[0].stage ? '' : ', as if the blank were still flat';
      const rows = plans.filter((plan) => plan.stage === stage).map(toolPlanCells);
      console.log(`\nThe press in stages.${stage}${later}:\n${table([TOOL_PLAN_HEADINGS, ...rows], '  ')}`);
    }
    return EXIT.finished;
  },
};
