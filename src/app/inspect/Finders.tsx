import type { JSX } from 'preact';
import { limitAt, limitPoints } from '../../report/limit.ts';
import { FRAME_CELL } from '../../results/frame.ts';
import type { Workbench } from './workbench.ts';

/** Buttons that select the element with the most of something, in the frame on show. */
export function Finders({ bench }: { bench: Workbench }): JSX.Element | null {
  const [run, frame, points] = [bench.run.value, bench.timeline.frame.value, limitPoints(bench.limits.limit.value)];
  if (!run || !frame) return null;
  const { elementCount, layers, scene } = run.model;
  const cell = (element: number, offset: number): number => frame.cells[FRAME_CELL.stride * element + offset];
  const find = (measure: (element: number) => number): void => {
    let [found, most] = [-1, -Infinity];
    for (let element = 0; element < elementCount; element++) {
      if (cell(element, FRAME_CELL.intact) === 1 && measure(element) > most)
        [found, most] = [element, measure(element)];
    }
    bench.selection.value = found < 0 ? undefined : { quad: Math.floor(found / layers) };
  };
  const nearestLimit = (): void => {
    const strains = bench.strains.value;
    if (strains && points) find((element) => strains.major[element] / limitAt(points, strains.minor[element]));
  };
  return (
    <div class="finders" role="group" aria-label="Find an element">
      <button onClick={() => find((element) => -cell(element, FRAME_CELL.thickness))}>Thinnest</button>
      {(scene.blank.material.damage ?? scene.blank.material.law) && (
        <button onClick={() => find((element) => cell(element, FRAME_CELL.damage))}>Most damaged</button>
      )}
      <button disabled={!points} onClick={nearestLimit}>
        Nearest the limit
      </button>
    </div>
  );
}
