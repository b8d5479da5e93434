import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { outlineArea } from '../../../geometry/outline.ts';
import { formatLength } from '../../../geometry/plane.ts';
import { formatCount } from '../../../report/format.ts';
import { beadsOf, clearances } from '../../../scene/shapes.ts';
import { Facts, type Fact } from '../../ui/Facts.tsx';
import { MOST_ELEMENTS, type Drawable, type Findings } from '../checker.ts';
import type { Meshed } from '../worker.ts';
import { Plan } from './Plan.tsx';
import { PressView } from './PressView.tsx';
import './preview.css';
import type { Axis } from './profiles.ts';
import { Section } from './Section.tsx';
import { formingStages, stageOf, type Shown } from './shown.ts';

function processFacts({ scene, stage, tools }: Shown): Fact[] {
  const { outline, thickness } = scene.blank;
  const [punch, die] = ['punch', 'die'].map((role) => tools.find(({ tool }) => tool.role === role));
  const gap = clearances(scene).find((each) => each.punch === punch?.name && each.opening === die?.name);
  const facts: Fact[] = [];
  if (gap) {
    const least = Number.isFinite(gap.onBlank) ? gap.onBlank : gap.least;
    facts.push(['Clearance', `${formatLength(least)} mm`, `${(least / thickness).toFixed(2)} × sheet`]);
  }
  if (
    punch &&
    'outline' in punch.tool &&
    outline.type === 'circle' &&
    punch.tool.outline.type === 'circle' &&
    stage === formingStages(scene)[0]
  ) {
    facts.push(['Draw ratio', Math.sqrt(outlineArea(outline) / outlineArea(punch.tool.outline)).toFixed(2)]);
  }
  return facts;
}

function modelFacts({ meshed, elements }: Findings): Fact[] {
  const rough = elements === undefined ? '–' : `about ${formatCount(Number(elements.toPrecision(2)))}`;
  return [
    ['Elements', meshed ? formatCount(meshed.elementCount) : rough],
    ['Steps', meshed ? formatCount(meshed.steps) : '–'],
  ];
}

function keysOf({ scene, tools }: Shown): [style: string, name: string][] {
  const marks: [boolean, string, string][] = [
    [tools.some(({ tool }) => beadsOf(tool).length > 0), 'bead', 'bead'],
    [scene.stages.some(({ type }) => type === 'trim'), 'trim', 'trim'],
    [scene.blank.mesh.refine.length > 0, 'finer', 'finer mesh'],
  ];
  return [
    ...tools.map(({ name, tool }): [string, string] => [tool.role, name]),
    ...marks.filter(([present]) => present).map(([, style, name]): [string, string] => [style, name]),
  ];
}

/** The blank and the tools of a draft, in plan and in section, with the figures that follow from them. */
function Drawings({
  drawable,
  findings,
  stale,
}: {
  drawable: Drawable;
  findings: Findings;
  stale: boolean;
}): JSX.Element {
  const [index, setIndex] = useState(0);
  const [along, setAlong] = useState<Axis>(0);
  const shown = useMemo(() => stageOf(drawable, index), [drawable, index]);
  const facts = useMemo(() => processFacts(shown), [shown]);
  const { stages } = drawable.scene;
  const forming = formingStages(drawable.scene);
  return (
    <div class="drawings" data-stale={stale}>
      <figure>
        <figcaption>
          <b>Plan</b>
          {forming.length > 1 && (
            <select
              aria-label="Stage on show"
              value={Math.min(index, forming.length - 1)}
              onChange={({ currentTarget }) => setIndex(currentTarget.selectedIndex)}
            >
              {forming.map((stage, i) => (
                <option key={i} value={i}>
                  Stage {stages.indexOf(stage) + 1}
                </option>
              ))}
            </select>
          )}
          {stale && <span>as it last could be drawn</span>}
          <ul class="key">
            {keysOf(shown).map(([style, name]) => (
              <li key={`${style} ${name}`} class={style}>
                {name}
              </li>
            ))}
          </ul>
        </figcaption>
        <Plan shown={shown} meshed={drawable.press} along={along} />
      </figure>
      <figure hidden={shown.tools.every(({ tool }) => tool.role === 'grip')}>
        <figcaption>
          <b>Section</b>
          <select
            aria-label="Plane of the section"
            value={along}
            onChange={({ currentTarget }) => setAlong(currentTarget.selectedIndex as Axis)}
          >
            <option value={0}>along x</option>
            <option value={1}>along y</option>
          </select>
          {shown.stage !== forming[0] && <span>on the flat blank; in the run, the tools meet the formed part</span>}
        </figcaption>
        <Section shown={shown} along={along} />
      </figure>
      <Facts facts={[...facts, ...modelFacts(findings)]} />
    </div>
  );
}

interface Props {
  readonly drawable: Drawable;
  readonly findings: Findings;
  /** The last one that could be rehearsed. */
  readonly press?: Meshed;
  readonly device?: GPUDevice;
}

const TABS = ['Drawings', 'Press in 3D'] as const;

/** A draft as drawings or as a press in motion. One with a draw stage starts with the press. */
export function Preview({ drawable, findings, press, device }: Props): JSX.Element {
  const [chosen, choose] = useState<(typeof TABS)[number]>();
  const isFaulty = findings.problems.length > 0;
  const isTooFine = (findings.elements ?? 0) > MOST_ELEMENTS;
  const draws = drawable.scene.stages.some(({ type }) => type === 'draw') && (press ?? !(isFaulty || isTooFine));
  const tab = chosen ?? TABS[draws ? 1 : 0];
  // The canvas is made when it is first wanted, and then kept.
  const [wanted, setWanted] = useState(false);
  if (tab === 'Press in 3D' && !wanted) setWanted(true);
  const missing = isFaulty
    ? 'The press is shown once the scene has no errors.'
    : isTooFine
      ? `The press is shown for up to ${formatCount(MOST_ELEMENTS)} elements.`
      : 'Opening the press…';
  return (
    <>
      <div class="editor-tabs" role="group" aria-label="Kind of preview">
        {TABS.map((each) => (
          <button key={each} aria-pressed={each === tab} onClick={() => choose(each)}>
            {each}
          </button>
        ))}
        {tab === 'Press in 3D' && press && (
          <span>{isFaulty || isTooFine ? 'as it last could be opened' : 'the blank is left flat'}</span>
        )}
      </div>
      {tab === 'Drawings' && (
        <Drawings drawable={drawable} findings={findings} stale={isFaulty && drawable.text !== findings.text} />
      )}
      <div class="drawings press" hidden={tab === 'Drawings'} data-stale={isFaulty || isTooFine}>
        {wanted && (press ? <PressView press={press} device={device} /> : <p class="description">{missing}</p>)}
        {press && <Facts facts={modelFacts(findings)} />}
      </div>
    </>
  );
}
