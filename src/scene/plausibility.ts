import { outlineArea, outlineBounds } from '../geometry/outline.ts';
import { advance, formatLength, formatPoint, type Vector } from '../geometry/plane.ts';
import { inBlank } from './blankPlacement.ts';
import { rounded, sentence, under, type Fault, type Path } from './faults.ts';
import { nominalFlowStress, type Material } from './materialSchema.ts';
import type { DrawStage, Drive, Scene, Tool } from './schema.ts';
import {
  activeLists,
  beadsOf,
  clearances,
  extent,
  holeShape,
  isUpright,
  outlineTools,
  toolShape,
  type Shape,
} from './shapes.ts';

const doubt = (holds: boolean, path: Path, message: string): Fault[] => (holds ? [{ path, message }] : []);

function hardeningDoubts({ hardening, kinematic, viscosity }: Material): Fault[] {
  const stress = nominalFlowStress(hardening, 0.2);
  const voce = hardening.type === 'voce' ? ', and that Q is the rise at saturation, not the modulus Q·b' : '';
  const points = hardening.type === 'table' ? hardening.points : [];
  const fall = points.findIndex(([, value], i) => i > 0 && value < points[i - 1][1]);
  const lastStrain = points.at(-1)?.[0] ?? 0;
  return [
    ...doubt(
      stress > 3000 || (stress < 10 && !viscosity),
      ['hardening'],
      `gives a flow stress of ${rounded(stress)} MPa at a plastic strain of 0.2; check that it is in MPa${voce}`,
    ),
    ...doubt(
      fall > 0,
      ['hardening', 'points', fall],
      'has a lower stress than the point before; give true stress, not engineering stress, unless the metal softens',
    ),
    ...doubt(
      lastStrain > 10,
      ['hardening', 'points'],
      `runs to a strain of ${lastStrain}; give a fraction, not per cent`,
    ),
    ...kinematic.flatMap(({ C, gamma }, i) =>
      doubt(C < gamma, ['kinematic', i, 'C'], `is ${C}, so the back stress stays under 1 MPa; check that it is in MPa`),
    ),
  ];
}

function materialDoubts(material: Material): Fault[] {
  const { density, elasticity, damage, yield: criterion } = material;
  const { E } = elasticity;
  const rolling = criterion.type === 'hill48' && 'G' in criterion ? 1 / Math.sqrt(criterion.G + criterion.H) : 1;
  return [
    ...doubt(density < 1000 || density > 23000, ['density'], `is ${density} kg/m³; sheet metals have 1700 to 20000`),
    ...doubt(E < 1e4 || E > 7e5, ['elasticity', 'E'], `is ${E} MPa; sheet metals have 15000 to 450000`),
    ...doubt(
      Math.abs(rolling - 1) > 0.05,
      ['yield'],
      `has G + H ≠ 1, so the flow stress along the rolling direction is ${rounded(rolling)} times the hardening curve`,
    ),
    ...hardeningDoubts(material),
    ...(damage ? doubt(damage.S > 1e5, ['damage', 'S'], `is ${damage.S}, so damage barely grows; give it in MPa`) : []),
  ];
}

function blankDoubts({ blank: { outline, thickness, mesh, material } }: Scene): Fault[] {
  const size = extent(outline);
  return [
    ...doubt(
      size < 3 && thickness < 0.03,
      ['outline'],
      `is ${formatLength(size)} mm across and ${thickness} mm thick; check that lengths are in mm, not metres`,
    ),
    ...doubt(mesh.size > size, ['mesh', 'size'], `is ${formatLength(mesh.size)} mm, more than the whole blank`),
    ...mesh.refine.flatMap((region, i) =>
      doubt(region.size >= mesh.size, ['mesh', 'refine', i, 'size'], `is ${region.size} mm, no finer than the rest`),
    ),
    ...doubt(
      mesh.element === 'shell' && mesh.layers < 3,
      ['mesh', 'layers'],
      `is ${mesh.layers}; a shell needs 3 or more thickness points to bend plastically`,
    ),
    ...Object.entries(material.micromorphic ?? {}).flatMap(([field, { length }]) =>
      doubt(
        mesh.size > length,
        ['material', 'micromorphic', field, 'length'],
        `is ${length} mm, less than the element size of ${formatLength(mesh.size)} mm, so the result still depends on the mesh`,
      ),
    ),
    ...under(['material'], materialDoubts(material)),
  ];
}

const frictionDoubt = (path: Path, friction = 0): Fault[] =>
  doubt(friction > 0.5, [...path, 'friction'], `is ${friction}; sheet forming usually has 0.03 to 0.3`);

function toolDoubts(scene: Scene): Fault[] {
  const { thickness } = scene.blank;
  return [
    ...frictionDoubt([], scene.friction),
    ...Object.entries(scene.tools).flatMap(([name, tool]) =>
      'friction' in tool ? frictionDoubt(['tools', name], tool.friction) : [],
    ),
    ...outlineTools(scene).flatMap(([name, { role, radius }]) =>
      doubt(
        (role === 'punch' || role === 'die') && radius < thickness / 2,
        ['tools', name, 'radius'],
        `is ${radius} mm, under half the sheet's thickness; such an edge cuts the sheet, which is not modelled`,
      ),
    ),
    ...clearances(scene).flatMap(({ punch, opening, onBlank }) =>
      doubt(
        scene.tools[opening].role === 'die' && onBlank < thickness * (1 - 1e-6),
        ['tools', punch],
        `clears tools.${opening} by ${formatLength(onBlank)} mm, less than the sheet's ${thickness} mm, so the wall is ironed` +
          (scene.blank.mesh.element === 'shell' ? ', which shells cannot show' : ''),
      ),
    ),
    ...Object.keys(scene.tools).flatMap((name) =>
      doubt(!activeLists(scene).some((active) => active.includes(name)), ['tools', name], 'is active in no stage'),
    ),
  ];
}

/** Lines that lie wholly beside the blank, as those of a drawing with its origin elsewhere do. */
function placementDoubts({ blank, tools, stages }: Scene): Fault[] {
  const sheet = outlineBounds(blank.outline);
  const corners = ({ outline, offset }: Shape): Vector[] => {
    const { min, max } = outlineBounds(outline);
    return [min, max, [min[0], max[1]] as const, [max[0], min[1]] as const].map((corner) => advance(corner, offset, 1));
  };
  const [from, to] = [sheet.min, sheet.max].map(formatPoint);
  const beside = (path: Path, given: readonly Vector[]): Fault[] => {
    const points = given.map((point) => inBlank(blank, point));
    return doubt(
      [0, 1].some((k) => points.every((at) => at[k] < sheet.min[k]) || points.every((at) => at[k] > sheet.max[k])),
      path,
      `lies beside the blank, which reaches from ${from} to ${to}; check where both are centred`,
    );
  };
  const upright = Object.entries(tools).filter(([, tool]) => tool.role !== 'pin' && isUpright(tool));
  return [
    ...upright.flatMap(([name, tool]) => [
      ...('outline' in tool ? beside(['tools', name], corners(toolShape(tool))) : []),
      ...beadsOf(tool).flatMap((bead, i) =>
        beside(['tools', name, 'beads', i], 'points' in bead ? bead.points : corners(holeShape(bead.outline))),
      ),
    ]),
    ...stages.flatMap((stage, i) =>
      stage.type === 'trim' ? beside(['stages', i, 'outline'], corners(holeShape(stage.outline))) : [],
    ),
  ];
}

/** A bead that holds harder than the sheet can pull locks it. */
function beadDoubts({ blank: { material, thickness }, tools }: Scene): Fault[] {
  const strength = nominalFlowStress(material.hardening, 0.2) * thickness;
  return Object.entries(tools).flatMap(([name, tool]) =>
    beadsOf(tool).flatMap(({ force }, i) =>
      doubt(
        force > 10 * strength,
        ['tools', name, 'beads', i, 'force'],
        `is ${force} N/mm, while the sheet carries about ${Math.round(strength)}; give the force on 1 mm of the bead`,
      ),
    ),
  );
}

function driveDoubts(drive: Drive, { role }: Pick<Tool, 'role'>, { outline, thickness }: Scene['blank']): Fault[] {
  if ('force' in drive) {
    const force = Array.isArray(drive.force) ? drive.force.reduce((most, at) => Math.max(most, at[1]), 0) : drive.force;
    // Holders press with 0.5 MPa or more, so a force in kN gives well under 0.02 MPa.
    const slight = role === 'holder' && force > 0 && force < Math.min(2000, 0.02 * outlineArea(outline));
    return doubt(slight, ['force'], `is ${force} N, which barely holds the sheet; give N, not kN`);
  }
  if ('gap' in drive) {
    const message = `is ${drive.gap} mm, less than the sheet's ${thickness} mm; a gap includes the sheet`;
    return doubt(drive.gap < thickness, ['gap'], message);
  }
  if ('pressure' in drive) {
    return doubt(drive.pressure > 1000, ['pressure'], `is ${drive.pressure} MPa; check that it is not in Pa or psi`);
  }
  const { speed } = drive;
  const travel = 'travel' in drive ? drive.travel : Infinity;
  return [
    ...doubt(speed > 2000, ['speed'], `is ${speed} mm/s; give the real press speed, as mass is scaled anyway`),
    ...doubt(
      role === 'punch' && Math.abs(travel) < thickness / 5,
      ['travel'],
      `is ${travel} mm, far less than the sheet's thickness; check that it is in mm`,
    ),
  ];
}

function drawDoubts({ holderForce = 0, speed }: DrawStage, blank: Scene['blank']): Fault[] {
  const ofForce = driveDoubts({ force: holderForce }, { role: 'holder' }, blank);
  return [
    ...ofForce.map(({ message }) => ({ path: ['holderForce'], message })),
    ...driveDoubts({ until: 'closed', speed }, { role: 'die' }, blank),
  ];
}

function stageDoubts({ blank, tools, stages }: Scene): Fault[] {
  return stages.flatMap((stage, i) => {
    if (stage.type === 'draw') return under(['stages', i], drawDoubts(stage, blank));
    return Object.entries(stage.type === 'form' ? stage.tools : {}).flatMap(([name, drive]) =>
      under(['stages', i, 'tools', name], driveDoubts(drive, tools[name], blank)),
    );
  });
}

/** A material's values that are legal but doubtful, in plain words. */
export function materialWarnings(material: Material): string[] {
  return materialDoubts(material).map(sentence);
}

/** A scene's values that are legal but doubtful, in plain words; those of its material too. */
export function sceneWarnings(scene: Scene): string[] {
  return [
    ...under(['blank'], blankDoubts(scene)),
    ...toolDoubts(scene),
    ...placementDoubts(scene),
    ...beadDoubts(scene),
    ...stageDoubts(scene),
  ].map(sentence);
}
