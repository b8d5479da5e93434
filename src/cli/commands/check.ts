import { buildModel } from '../../model/build.ts';
import { deviceBytes } from '../../solver/gpu/memory.ts';
import { type Command, EXIT } from '../command.ts';
import { loadScene, naming, SET_OPTION } from '../inputs.ts';
import { count, figure, table, warn } from '../text.ts';

export const check: Command = {
  name: 'check',
  operand: 'SCENE',
  summary: 'Validate a scene and print the size of its run',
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
    return EXIT.finished;
  },
};
