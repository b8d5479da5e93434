import { outlineBounds } from '../../geometry/outline.ts';
import type { Model } from '../../model/model.ts';
import { largestSpringback } from '../../results/springback.ts';
import type { RunResult, Summary } from '../../results/types.ts';
import type { DrawStage, Drive, Outline, Scene, Stage, Tool } from '../../scene/schema.ts';
import { curvesOf } from '../curve.ts';
import { drawInPlot } from '../edgePlots.ts';
import {
  capitalise,
  formatChange,
  formatCount,
  formatForce,
  formatLoad,
  formatPercent,
  formatTravel,
} from '../format.ts';
import { isDrawn } from '../runPlots.ts';

export type Fact = readonly [label: string, value: string];

const mm = (length: number): string => `${Number(length.toPrecision(5))} mm`;

const listOf = (values: readonly (number | undefined)[]): string =>
  `(${values.flatMap((value) => (value === undefined ? [] : Number(value.toPrecision(5)))).join(', ')})`;

export function resultFacts(model: Model, { summary, history, frame }: RunResult): Fact[] {
  const { material } = model.scene.blank;
  const thickness = (value: number): string => `${value.toFixed(3)} mm (${formatChange(value / model.thickness - 1)})`;
  const facts = curvesOf(model, history).flatMap(({ tool, peakForce, area }): Fact[] => [
    [`${capitalise(tool)} travel`, formatTravel(summary.tools[tool].travel)],
    [`${capitalise(tool)} peak ${area ? 'pressure' : 'force'}`, formatLoad(peakForce, area)],
  ]);
  facts.push(['Thinnest', thickness(summary.thickness.min)], ['Thickest', thickness(summary.thickness.max)]);
  if (isDrawn(model)) {
    const drawIn = Array.from(drawInPlot(model, frame).series[0].y).filter(Number.isFinite);
    if (drawIn.length > 0) facts.push(['Largest draw-in', formatTravel(Math.max(0, ...drawIn))]);
    facts.push(['Highest wrinkle', `${summary.verdict.wrinkleHeight.toFixed(2)} mm`]);
  }
  const springback = largestSpringback(frame);
  if (springback !== undefined) facts.push(['Largest springback', formatTravel(springback)]);
  const hottest = Math.max(...history.map(({ maxTemperature = -Infinity }) => maxTemperature));
  if (hottest > -Infinity) facts.push(['Highest temperature', `${hottest.toFixed(0)} °C`]);
  // Without a damage law, no crack is no evidence that the part holds.
  if (!material.damage && !material.law) return [...facts, ['Damage and cracks', 'not modelled']];
  return [
    ...facts,
    ['Largest damage', summary.maxDamage.toFixed(3)],
    ['First crack', summary.crack ? `at ${formatTravel(summary.crack.travel)}` : 'none'],
  ];
}

export function checkFacts({ energy }: Summary): Fact[] {
  return [
    ['Kinetic over internal energy', formatPercent(energy.kineticRatio)],
    ['Hourglass over internal energy', formatPercent(energy.hourglassRatio)],
    ['Work not accounted for', formatPercent(energy.balanceError)],
  ];
}

function describeOutline(outline: Outline): string {
  const { min, max } = outlineBounds(outline);
  if (outline.type === 'circle') return `⌀ ${mm(outline.diameter)}`;
  return `${outline.type}, ${Number((max[0] - min[0]).toPrecision(5))} × ${mm(max[1] - min[1])}`;
}

function describeTool(tool: Tool): string {
  return [
    tool.role,
    'file' in tool && `from ${tool.file}`,
    'outline' in tool && describeOutline(tool.outline),
    'radius' in tool && tool.radius > 0 && `radius ${mm(tool.radius)}`,
    'offset' in tool && tool.offset && `offset by ${mm(tool.offset)}`,
    'direction' in tool && tool.role !== 'grip' && tool.direction && `facing ${listOf(tool.direction)}`,
    tool.role === 'pin' && tool.translate && `at ${listOf(tool.translate)} mm`,
    'friction' in tool && tool.friction !== undefined && `friction ${tool.friction}`,
    'beads' in tool && tool.beads?.length && `${tool.beads.length} draw bead${tool.beads.length > 1 ? 's' : ''}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function describeDrive(drive: Drive): string {
  if ('travel' in drive)
    return `${drive.travel < 0 ? 'back ' : ''}${mm(Math.abs(drive.travel))} at ${drive.speed} mm/s`;
  if ('until' in drive) return `to home at ${drive.speed} mm/s`;
  if ('gap' in drive) return `at a gap of ${mm(drive.gap)}`;
  if ('pressure' in drive) return `up to ${drive.pressure} MPa`;
  if (typeof drive.force === 'number') return formatForce(drive.force);
  const forces = drive.force.map(([, force]) => force);
  return `between ${formatForce(Math.min(...forces))} and ${formatForce(Math.max(...forces))}`;
}

function describeDraw({ action, holderForce, speed, depth, shortOf }: DrawStage): string {
  return [
    holderForce === undefined
      ? `crash form by the ${action === 'single' ? 'die' : 'punch'}`
      : `draw by ${action} action`,
    holderForce !== undefined && `holder ${describeDrive({ force: holderForce })}`,
    depth && `${mm(depth)} deep`,
    `${shortOf > 0 ? `to ${mm(shortOf)} short of` : 'to'} home at ${speed} mm/s`,
  ]
    .filter(Boolean)
    .join(', ');
}

function describeAccuracy({ solver, stages }: Scene): string {
  const own = stages.flatMap((stage, k) =>
    'accuracy' in stage && stage.accuracy ? `${stage.accuracy} in stage ${k + 1}` : [],
  );
  return [solver.accuracy, ...own].join('; ');
}

function describeStage(stage: Stage): string {
  if (stage.type === 'draw') return describeDraw(stage);
  if (stage.type === 'gravity') return 'gravity: the blank sags under its own weight';
  if (stage.type === 'springback') return 'springback';
  if (stage.type === 'trim') return `trim, keeping what is ${stage.keep}: ${describeOutline(stage.outline)}`;
  return Object.entries(stage.tools)
    .map(([name, drive]) => `${name} ${describeDrive(drive)}`)
    .join('; ');
}

export function processFacts(model: Model): Fact[] {
  const { blank, friction, tools, stages } = model.scene;
  const holes = blank.holes.length > 0 ? `, with ${blank.holes.length} hole${blank.holes.length > 1 ? 's' : ''}` : '';
  return [
    ['Material', blank.material.name ?? 'unnamed'],
    ['Blank', describeOutline(blank.outline) + holes],
    ...(blank.rotate ? [['Blank turned by', `${listOf(blank.rotate)}° about x, y and z`] as const] : []),
    ...(blank.translate ? [['Blank moved by', `${listOf(blank.translate)} mm`] as const] : []),
    ['Thickness', mm(blank.thickness)],
    ['Rolling direction', `${blank.rollingDirection}° from x`],
    ...(blank.temperature === undefined ? [] : [['Temperature', `${blank.temperature} °C`] as const]),
    ...(Object.values(tools).every(({ role }) => role === 'grip') ? [] : [['Friction', String(friction)] as const]),
    ...Object.entries(tools).map(([name, tool]): Fact => [`Tool “${name}”`, describeTool(tool)]),
    ...stages.map((stage, k): Fact => [`Stage ${k + 1}`, describeStage(stage)]),
  ];
}

export function solverFacts({ scene }: Model, summary: Summary): Fact[] {
  const { blank } = scene;
  const { element, size, layers, file } = blank.mesh;
  return [
    ['Elements', `${formatCount(summary.elements)} ${element}s ${file ? `from ${file}` : `of ${mm(size)}`}`],
    [element === 'solid' ? 'Layers' : 'Thickness points', String(layers)],
    ['Symmetry', blank.symmetry + (blank.planeStrain ? ', in plane strain' : '')],
    ['Accuracy', describeAccuracy(scene)],
    ['Steps', formatCount(summary.steps)],
    ['Back end', summary.backend === 'cpu' ? 'CPU' : `WebGPU${summary.software ? ', in software' : ''}`],
    ['Adapter', summary.adapter],
  ];
}
