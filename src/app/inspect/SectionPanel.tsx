import type { JSX } from 'preact';
import { outlineBounds } from '../../geometry/outline.ts';
import { unmoved } from '../../geometry/space.ts';
import { planeThrough, sectionOf, type SectionPlane } from '../../report/section.ts';
import { sectionPlots } from '../../report/sectionPlots.ts';
import { centreOf } from '../../results/places.ts';
import type { Run } from '../run/run.ts';
import { PlotFigure, type Nearest } from '../ui/PlotFigure.tsx';
import { overlay } from './earlier.ts';
import { ElementFacts } from './ElementPanel.tsx';
import type { Workbench } from './workbench.ts';

export function SectionPanel({ bench, run }: { bench: Workbench; run: Run }): JSX.Element | null {
  const [section, plane, frame] = [bench.section.value, bench.plane.value, bench.timeline.frame.value];
  if (!section || !frame) return null;
  const [{ model }, crack, selection] = [run, run.progress.value?.crack, bench.selection.value];
  const { min, max } = outlineBounds(model.scene.blank.outline);
  const reach = Math.ceil(Math.max(...[...min, ...max].map(Math.abs)));
  const slider = (label: string, key: keyof SectionPlane, [from, to, step]: number[], unit: string): JSX.Element => (
    <label class="slider">
      <span>{label}</span>
      <input
        type="range"
        min={from}
        max={to}
        step={step}
        value={plane[key]}
        onInput={({ currentTarget }) => (bench.plane.value = { ...plane, [key]: currentTarget.valueAsNumber })}
      />
      <span>{`${Number(plane[key].toFixed(1))}${unit}`.replace('-', '−')}</span>
    </label>
  );

  const { profile, thickness } = sectionPlots(model, section);
  const compared = overlay(
    thickness,
    bench.earlier.value,
    (other) => other.frame && sectionPlots(other.model, sectionOf(other.model, other.frame, plane)).thickness,
  );
  const points = section.flat();
  const picking =
    (x: 'along' | 'distance', y: 'height' | 'thickness') =>
    (nearest: Nearest): void => {
      const index = nearest(
        points.map((point) => point[x]),
        points.map((point) => point[y]),
      );
      const point = index === undefined ? undefined : points[index];
      const sign = (axis: 'x' | 'y', sectors: number): number =>
        point && point[axis] < 0 && model.sectors >= sectors ? -1 : 1;
      bench.selection.value = point && {
        quad: Math.floor(point.element / model.layers),
        mirror: [sign('x', 4), sign('y', 2)],
      };
    };
  const cutThroughElement = (): void => {
    if (!selection) return;
    const centre = centreOf(model, frame, selection.quad);
    bench.plane.value = planeThrough(centre.map((mm, axis) => mm * (selection.mirror?.at(axis) ?? 1)));
  };
  return (
    <>
      <div>
        {slider('Angle from x', 'angle', [0, 180, 1], '°')}
        {slider('Offset', 'offset', [-reach, reach, 0.5], ' mm')}
      </div>
      {(crack ?? selection) && (
        <div class="finders">
          {crack && (
            <button onClick={() => (bench.plane.value = planeThrough(unmoved(model.placement, crack.position)))}>
              Cut through the crack
            </button>
          )}
          {selection && <button onClick={cutThroughElement}>Cut through the element</button>}
        </div>
      )}
      <PlotFigure plot={profile} height={210} onPick={picking('along', 'height')} />
      <PlotFigure plot={compared} height={230} onPick={picking('distance', 'thickness')} />
      <ElementFacts bench={bench} run={run} />
    </>
  );
}
