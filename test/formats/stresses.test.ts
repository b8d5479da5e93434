import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { requestGpu } from '../../src/cli/adapter.ts';
import { ResultFolder } from '../../src/cli/resultFolder.ts';
import { PART_FILES } from '../../src/formats/partFiles.ts';
import { solve } from '../../src/library/solve.ts';
import type { Model } from '../../src/model/model.ts';
import { wholePart } from '../../src/results/wholePart.ts';
import { scratch } from '../support/cli.ts';
import { readInp, readK, type DeckElement } from '../support/partDecks.ts';
import { modelOf } from '../support/scenes.ts';
import { tearingStrip } from '../support/strip.ts';
import { read } from './meshes.ts';

const bar = (...set: string[]) =>
  modelOf(tearingStrip, 'stages.0.tools.grip.travel=0.5', 'solver.accuracy=0.5', ...set);

async function exported(model: Model) {
  const result = await solve(model, undefined, { withStresses: true });
  const part = wholePart(model, result.frame, result.stresses);
  const [inp, k] = ['part.inp', 'part.k'].map((file) => [...PART_FILES[file](part)].join(''));
  return { ...result, inp, k };
}

describe.each(['shell', 'solid'])('a bar of %ss that is pulled at 30° to its rolling direction', (element) => {
  it('has the stress of its force along x in both files, and they are still meshes', async () => {
    const model = bar(
      `blank.mesh.element="${element}"`,
      'blank.outline={"type":"rectangle","width":40,"length":4}',
      'blank.symmetry="none"',
      'blank.rollingDirection=30',
      'blank.material.yield={"type":"mises"}',
      'tools.grip.region.xMin=19.99',
      'tools.fixed={"role":"grip","region":{"xMax":-19.99},"direction":[-1,0,0]}',
      'stages.0.tools.grip.travel=2',
    );
    const { inp, k, history } = await exported(model);
    for (const { nodes, elements } of [readInp(inp), readK(k)]) {
      const middle = elements.filter((each) => each.nodes.every((node) => Math.abs(nodes[node][0] - 1) < 5));
      expect(middle.length).toBeGreaterThan(4);
      for (const { stress, plasticStrain } of middle.flatMap(({ points }) => points)) {
        // Plastic flow keeps the volume.
        const pull = history.at(-1)!.tools.grip.force / (4 * Math.exp(-plasticStrain));
        expect(stress.flat().map((value) => value / pull)).toEqual(
          [1, 0, 0, 0, 0, 0, 0, 0, 0].map((share) => expect.closeTo(share, 1.7)),
        );
        expect(plasticStrain).toBeCloseTo(Math.log(42 / 40), 2);
      }
      for (const { direction } of middle) if (direction) expect(Math.abs(direction[0])).toBeCloseTo(Math.sqrt(0.75), 2);
    }
    for (const [file, text] of Object.entries({ 'part.inp': inp, 'part.k': k })) {
      expect(read(file, text).parts).toMatchObject([{ name: 'SHEET' }]);
    }
  });
});

it('a bent strip has each plastic strain at its own point, alike in both files', async () => {
  const { inp, k } = await exported(
    modelOf('u-channel', 'blank.mesh.size=3', 'solver.accuracy=0.2', 'stages.0.tools.punch.travel=12'),
  );
  const [fromInp, fromK] = [readInp(inp), readK(k)];
  const strains = ({ points }: DeckElement) => points.map(({ plasticStrain }) => plasticStrain);
  expect(fromK.elements.map(strains)).toEqual(
    fromInp.elements.map((each) => strains(each).map((strain) => expect.closeTo(strain, 5))),
  );
  // Round the punch the lower face is the outer one, which bending and the pull of the wall both stretch.
  const lowest = Math.min(...fromK.nodes.map(([, , z]) => z));
  const low = fromK.elements.filter(({ nodes }) => fromK.nodes[nodes[0]][2] < lowest + 3);
  const bent = low.reduce((a, b) => (strains(b)[0] > strains(a)[0] ? b : a));
  expect(bent.points[0].place).toBeLessThan(0);
  expect(strains(bent)[0]).toBeGreaterThan(2 * strains(bent)[2]);
  expect(strains(bent)[0]).toBeGreaterThan(strains(bent)[4]);
});

it('LS-DYNA is given the rule of more thickness points than it knows', async () => {
  const { k } = await exported(bar('blank.mesh.layers=11'));
  expect(k).toContain('  0.833333        11         1        -1\n');
  const rule = k
    .split('        wf\n')[1]
    .split('\n*')[0]
    .split('\n')
    .map((line) => line.trim().split(/ +/).map(Number));
  expect(rule.map(([place]) => place)).toEqual(readK(k).elements[0].points.map(({ place }) => place));
  expect(rule.reduce((sum, [place, weight]) => sum + weight * place ** 2, 0)).toBeCloseTo(1 / 3, 5);
});

it('a lost device costs the stresses, with a warning, and nothing else', async () => {
  const [gpu, model, folder] = [await requestGpu(), bar(), scratch()];
  const files = new ResultFolder(folder, model, { scene: model.scene, files: new Map(), warnings: [] });
  const result = await solve(model, gpu, {
    withStresses: true,
    onFrame: (frame) => files.addFrame(frame),
    onProgress: ({ fraction }) => void (fraction > 0.7 && gpu.device.destroy()),
  });
  expect(result.summary.error).toContain('lost');
  expect(await files.finish(result)).toEqual([expect.stringContaining('hold no stress')]);
  const text = readFileSync(join(folder, 'part.k'), 'utf8');
  expect(text).toContain('starts free of stress');
  expect(readK(text).elements[0].points[0].plasticStrain).toBeGreaterThan(0);
});
