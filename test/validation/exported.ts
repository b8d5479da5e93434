import { PART_FILES } from '../../src/formats/partFiles.ts';
import { axesOf } from '../../src/geometry/space.ts';
import { solve } from '../../src/library/solve.ts';
import { largestSpringback } from '../../src/results/springback.ts';
import { wholePart } from '../../src/results/wholePart.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { readInp, readK, type Deck } from '../support/partDecks.ts';
import { release } from '../support/release.ts';
import { modelOf } from '../support/scenes.ts';
import { below, between, near, shared, type Case } from './cases.ts';

const FORM = { type: 'form', tools: { punch: { travel: 7, speed: 10 }, holder: { force: 5000 } } };
const READERS = { 'part.inp': readInp, 'part.k': readK };

/** A dome in a rectangular blank. A quarter is modelled and the part lies askew, so every image turns its stresses. */
async function dome(element: string, stages: object[], gpu?: Gpu) {
  const upright = modelOf(
    'cup',
    `blank.mesh={"element":"${element}","size":2}`,
    'blank.outline={"type":"rectangle","width":48,"length":36}',
    'tools.punch.outline.diameter=22',
    'tools.punch.radius=9',
    'tools.die.outline.diameter=25',
    'tools.die.radius=6',
    'tools.holder.outline.diameter=25',
    'solver.accuracy=0.3',
    `stages=${JSON.stringify(stages)}`,
  );
  const model = { ...upright, placement: { axes: axesOf([20, -50, 110]), translation: [300, -40, 7] as const } };
  const { frame, stresses } = await solve(model, gpu, { withStresses: true });
  const part = wholePart(model, frame, stresses);
  return {
    springback: largestSpringback(frame) ?? NaN,
    moves: (file: keyof typeof READERS, spoil = (deck: Deck) => deck) =>
      release(spoil(READERS[file]([...PART_FILES[file](part)].join(''))), model.scene.blank.material.elasticity),
  };
}

/** The deck with x and y swapped in its stresses. */
function swapped(deck: Deck) {
  for (const point of deck.elements.flatMap(({ points }) => points)) {
    point.stress = [1, 0, 2].map((i) => [1, 0, 2].map((j) => point.stress[i][j]));
  }
  return deck;
}

function casesOf(element: string): Case[] {
  const loaded = shared((gpu) => dome(element, [FORM], gpu));
  const sprung = shared((gpu) => dome(element, [FORM, { type: 'springback' }], gpu));
  const share = (run: typeof loaded, file: keyof typeof READERS, spoil?: typeof swapped) => async (gpu?: Gpu) =>
    (100 * (await run(gpu)).moves(file, spoil)) / (await sprung(gpu)).springback;
  const name = (file: string, what: string) => `${element === 'shell' ? 'Shells' : 'Solids'}, \`${file}\` ${what}, %`;
  return [
    ...(['part.inp', 'part.k'] as const).flatMap((file) => [
      { name: name(file, 'after springback'), ...below(10, '0'), measure: share(sprung, file) },
      { name: name(file, 'before springback'), ...near(100, 15), measure: share(loaded, file) },
    ]),
    {
      name: name('part.k', 'after springback, x and y swapped'),
      ...between(10, Infinity, 'over 10'),
      measure: share(sprung, 'part.k', swapped),
    },
  ];
}

/** How far an exported part moves when another program lets it go, as a share of the solver's own springback. */
export const exportCases: Case[] = ['shell', 'solid'].flatMap(casesOf);
