import { describe, expect, it } from 'vitest';
import { prepareModel } from '../../src/library/solve.ts';
import { unpackFrame, type SheetFields } from '../../src/results/fields.ts';
import { openScene } from '../../src/scene/open.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { BACKENDS } from '../material/backends.ts';
import { gpu } from '../support/gpu.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { tearingStrip } from '../support/strip.ts';

const ISOTROPY = '"F":0.5,"G":0.5,"H":0.5';
const ELEMENTS = ['shell', 'solid'];

/** Pulls a bar one element wide. Its first element lies in the middle, far from the grip that keeps it from narrowing. */
async function pulledBar(device: Gpu | undefined, element: string, material: string, travel: number, ...set: string[]) {
  const { scene, assets } = await openScene(JSON.stringify(tearingStrip), {
    set: [
      `blank.mesh={"element":"${element}","size":2}`,
      'blank.outline.length=4',
      'solver.accuracy=0.5',
      `blank.material="${material}"`,
      `stages.0.tools.grip.travel=${travel}`,
      ...set,
    ],
  });
  const { model, frame, history, summary } = await runModel(prepareModel(scene, device, assets), device);
  expect(summary.status).toBe('completed');
  const fields = unpackFrame(model, frame);
  const width = 2 * fields.positions[3 * fields.connectivity[3] + 1];
  return { fields, stress: history.at(-1)!.tools.grip.force / (width * fields.thickness[0]) };
}

function expectUniaxial({ fields, stress }: { fields: SheetFields; stress: number }, leastDamage = 0) {
  // Enough that the undamaged stress, or one damaged twice, would show.
  expect(fields.damage[0]).toBeGreaterThanOrEqual(leastDamage);
  expect(Math.abs(fields.vonMisesStress[0] / stress - 1)).toBeLessThan(0.005);
  expect(Math.max(...fields.contactPressure)).toBe(0);
}

describe.each(BACKENDS)('in $name', ({ open }) => {
  describe.each(ELEMENTS)('the von Mises stress of a bar of %ss is its force over its section', (element) => {
    it.each([
      ["Lemaitre's damage", 'aa5182-o', 0.03, ['blank.material.damage.S=0.3', 'blank.material.damage.threshold=0']],
      ["Saanouni's damage", 'steel', 0.03, ['blank.material.damage.S=5']],
      [
        'a yield function that is not quadratic',
        'steel',
        0.03,
        [
          'blank.material.damage.S=5',
          `blank.material.yield={"type":"zhang",${ISOTROPY},"N":1.5,"asymmetry":{${ISOTROPY},"N":0.75}}`,
        ],
      ],
      [
        'a damage tensor',
        'aa5182-o-tensor',
        0.03,
        ['blank.material.damage.S=0.3', 'blank.material.damage.threshold=0'],
      ],
      ['induced anisotropy', 'dp1000', 0.03, ['blank.material.damage={"type":"zhang","S":12,"s":1,"beta":2,"Y0":0}']],
      ['heat', 'az31b-warm', 0, ['blank.temperature=160', 'heat={}']],
    ])('with %s', async (_, material, damage, set) => {
      expectUniaxial(await pulledBar(await open(), element, material, 0.8, ...set), damage);
    });
  });

  it.each(ELEMENTS)("a flat holder's pressure on %ss is its force over the area", async (element) => {
    const model = modelOf(
      'cup',
      `blank.mesh={"element":"${element}","size":4}`,
      // It lies on the flat of the die, where the punch misses it.
      'blank.outline={"type":"polygon","points":[[50,0],[90,0],[90,24],[50,24]]}',
      'blank.symmetry="none"',
      'stages.0.tools.punch.travel=2',
    );
    const frames: SheetFields[] = [];
    await runModel(model, await open(), { onFrame: (frame) => void frames.push(unpackFrame(model, frame)) });
    expect(frames[0].contactPressure).toEqual(new Float32Array(model.elementCount));
    for (const pressure of frames.at(-1)!.contactPressure)
      expect(Math.abs(pressure / (40_000 / (40 * 24)) - 1)).toBeLessThan(0.02);
  });

  it('a removed element has no stress', async () => {
    const { model, frame } = await runModel(modelOf(tearingStrip), await open());
    const { intact, vonMisesStress } = unpackFrame(model, frame);
    expect(intact).toContain(0);
    expect(Array.from(vonMisesStress, (stress) => Number(stress > 0))).toEqual([...intact]);
  });
});

it.each(ELEMENTS)(
  "a user's law, whose damage need not soften, shows the stress that it gives to %ss",
  async (element) => {
    expectUniaxial(await pulledBar(await gpu(), element, 'johnson-cook', 1.5), 0.03);
  },
);
