import type { JSX } from 'preact';
import { capitalise, formatChange, formatCount, formatLoad, formatPercent, formatTravel } from '../../report/format.ts';
import type { Run } from '../run/run.ts';
import { Facts, type Fact } from './Facts.tsx';

const PENDING = '–';

function resultFacts(run: Run): Fact[] {
  const { row, crack } = run.progress.value ?? {};
  const [curves, springback] = [run.curves.value, run.springback.value];
  const { thickness: initial, material } = run.model.scene.blank;
  const wrinkle = run.summary.value?.verdict.wrinkleHeight;
  const damage: Fact[] = [
    ['Largest damage', row?.maxDamage.toFixed(3) ?? PENDING],
    ['First crack', crack ? formatTravel(crack.travel) : 'none'],
  ];
  if (row?.removedElements) damage.push(['Removed elements', formatCount(row.removedElements)]);
  const thickness = (label: string, mm: number | undefined): Fact =>
    mm === undefined ? [label, PENDING] : [label, `${mm.toFixed(3)} mm`, formatChange(mm / initial - 1)];
  return [
    ...curves.flatMap(({ tool, peakForce, area }): Fact[] => [
      [`${capitalise(tool)} travel`, row ? formatTravel(row.tools[tool].travel) : PENDING],
      [
        `${curves.length > 1 ? `${capitalise(tool)} peak` : 'Peak'} ${area ? 'pressure' : 'force'}`,
        row ? formatLoad(peakForce, area) : PENDING,
      ],
    ]),
    thickness('Thinnest', row?.minThickness),
    thickness('Thickest', row?.maxThickness),
    ...(wrinkle === undefined ? [] : [['Highest wrinkle', `${wrinkle.toFixed(2)} mm`] as const]),
    ...(springback === undefined ? [] : [['Largest springback', formatTravel(springback)] as const]),
    // Without a damage law, no crack is no evidence that the part holds.
    ...((material.damage ?? material.law) ? damage : [['Damage and cracks', 'not modelled'] as const]),
  ];
}

function checkFacts(run: Run): Fact[] {
  const summary = run.summary.value;
  const percent = (share: number | undefined): string => (share === undefined ? PENDING : formatPercent(share));
  return [
    ['Kinetic ratio', percent(summary?.energy.kineticRatio)],
    ['Hourglass ratio', percent(summary?.energy.hourglassRatio)],
    ['Balance error', percent(summary?.energy.balanceError)],
    ['Solver time', summary ? `${summary.seconds.toFixed(1)} s` : PENDING],
  ];
}

export function Results({ run }: { run: Run }): JSX.Element {
  return (
    <section aria-label="Results">
      <Facts facts={resultFacts(run)} />
    </section>
  );
}

/** The measures of how far the results can be trusted. */
export function Checks({ run }: { run: Run }): JSX.Element {
  return (
    <section aria-label="Checks">
      <h2>Checks</h2>
      <Facts facts={checkFacts(run)} />
    </section>
  );
}
