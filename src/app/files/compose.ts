import { blankPlacement } from '../../scene/blankPlacement.ts';
import { decode, type Source } from '../../scene/decode.ts';
import { InputError } from '../../scene/errors.ts';
import { isTree, valueAt, type Tree } from '../../scene/faults.ts';
import { parseScene, type ParseOptions } from '../../scene/parse.ts';
import { Remarks } from '../../scene/remarks.ts';
import type { Blank, Scene } from '../../scene/schema.ts';
import { boundingBox, type ToolSurface } from '../../scene/surface.ts';
import { formatForce } from '../../report/format.ts';
import { formatLength } from '../../geometry/plane.ts';
import { TURNS, type Choice, type Choices } from './choice.ts';
import { chosenSet, DRAW_SCENE } from './draw.ts';
import { fitDraw, USUAL_GAP } from './fit.ts';
import { isMirrorImage } from './mirror.ts';
import type { Shelf } from './shelf.ts';
import { slotsOf, type Slot } from './slots.ts';
import { surfaceOf, surfacesOf, type ToolSet } from './toolSet.ts';
import { applyOverrides } from './written.ts';

/** N, on a holder or pad that the scene did not have. It is a place to start, and has a control. */
const FIRST_FORCE = 10_000;
/** How far a tool's mirror image may miss it, in sheet thicknesses: room for facets, and little beside a clearance. */
const LOPSIDED = 0.05;
const SYMMETRIES: readonly Blank['symmetry'][] = ['quarter', 'half', 'none'];

const branch = (tree: Tree, key: string): Tree => (isTree(tree[key]) ? tree[key] : (tree[key] = {}));

function stagesOf({ stages }: Tree, ...types: string[]): Tree[] {
  return Array.isArray(stages) ? stages.filter(isTree).filter(({ type }) => types.includes(String(type))) : [];
}

function putBlank(blank: Tree, { file, part, scale, centred }: Choice, drawing: boolean): void {
  const { element, layers, size, refine } = branch(blank, 'mesh');
  Object.assign(blank, {
    holes: undefined,
    planeStrain: undefined,
    outline: drawing ? { type: 'dxf', file, scale, center: centred ? [0, 0] : undefined } : undefined,
    mesh: drawing ? { element, layers, size, refine } : { element, layers, file, part, scale },
  });
}

/** Gives the scene of the draw the blank, the mesh, the action and the holder force that suit the user's tools. */
function fitScene(tree: Tree, set: ToolSet<Choice>, ownBlank: Choice | null | undefined, shelf: Shelf): string[] {
  const fit = fitDraw(surfacesOf(set, shelf), 'tools.die', Number(set.die.scale) || 1);
  const blank = branch(tree, 'blank');
  const { outline, thickness = Number(blank.thickness), action, holderForce } = fit;
  // A blank from a file is in the tools' coordinates, unless it is to be centred on them.
  const isMoved = (!ownBlank || ownBlank.centred) && fit.middle.some((mm) => mm !== 0);
  Object.assign(tree, { name: 'Your drawn part', description: undefined });
  Object.assign(blank, { outline, thickness, translate: isMoved ? fit.middle : undefined });
  branch(blank, 'mesh').size = fit.elementSize;
  Object.assign(stagesOf(tree, 'draw')[0], { action, holderForce });
  const sheet = fit.thickness
    ? `The tools are closed, with a gap of ${USUAL_GAP} times ${formatLength(thickness)} mm, so the sheet starts at that thickness.`
    : 'The tools have no even gap that would tell the thickness of the sheet, so set that below.';
  return [`${sheet} The other values under Process are first guesses from their shapes.`, ...fit.doubts];
}

function middleOf({ points }: ToolSurface): number[] {
  const { min, max } = boundingBox(points);
  return [0, 1].map((axis) => (min[axis] + max[axis]) / 2);
}

/** Adds a tool to the stages, and returns what the user should know of it. */
function enlist(tree: Tree, { name, role }: Slot): string[] {
  let started = false;
  for (const stage of stagesOf(tree, 'form', 'draw', 'gravity')) {
    if (Array.isArray(stage.active)) stage.active.push(name);
    if (stage.type === 'draw' && role === 'holder' && stage.holderForce === undefined) {
      stage.holderForce = FIRST_FORCE;
      started = true;
    }
    if (stage.type !== 'form') continue;
    const drives = branch(stage, 'tools');
    if ((role !== 'holder' && role !== 'pad') || name in drives) continue;
    drives[name] = { force: FIRST_FORCE };
    started = true;
  }
  if (role === 'punch') return ['The scene drives no punch, so this one stays put. Choose a scene that does.'];
  return started ? [`The scene has no ${role}, so this one starts with ${formatForce(FIRST_FORCE)}.`] : [];
}

function dismiss(tree: Tree, { name, role }: Slot): void {
  const tools = branch(tree, 'tools');
  Reflect.deleteProperty(tools, name);
  for (const stage of stagesOf(tree, 'form', 'draw', 'gravity')) {
    const present = Array.isArray(stage.active) ? stage.active.map(String) : Object.keys(tools);
    const isHeld = present.some((other) => valueAt(tools, [other, 'role']) === 'holder');
    if (role === 'holder' && !isHeld) delete stage.holderForce;
    if (stage.type === 'form') Reflect.deleteProperty(branch(stage, 'tools'), name);
    if (Array.isArray(stage.active)) stage.active = stage.active.filter((other) => other !== name);
  }
}

/**
 * A scene with dropped files in its slots, and with no more symmetry than they have. The notes say what was changed,
 * and `tree` is the scene as one would write it.
 */
export function compose(
  source: Source,
  choices: Choices,
  shelf: Shelf,
  options: ParseOptions & { file: string },
): { scene: Scene; notes: string[]; tree: Tree } {
  const { file, set = [], readFile } = options;
  const tree = decode(source, file).value;
  if (!isTree(tree) || Object.keys(choices).length === 0) {
    return { scene: parseScene(source, options), notes: [], tree: applyOverrides(tree as Tree, set, file, readFile) };
  }
  const fitted = file === DRAW_SCENE ? chosenSet(slotsOf(tree), choices) : undefined;
  const notes = fitted ? fitScene(tree, fitted, choices.blank, shelf) : [];
  // Overrides of the material need it read first, which is for the parser to do.
  const ofMaterial = set.filter((text) => /^blank\.material\b/.test(text));
  applyOverrides(
    tree,
    set.filter((text) => !ofMaterial.includes(text)),
    file,
  );

  const placed: { choice: Choice; surface: ToolSurface; origin: number[] }[] = [];
  const blank = branch(tree, 'blank');
  for (const slot of slotsOf(tree)) {
    const choice = choices[slot.key];
    // An override may still drive a tool that has been taken out again.
    if (choice === null || (!choice && (slot.own === 'nothing' || (fitted && slot.role === 'holder'))))
      dismiss(tree, slot);
    if (!choice) continue;
    if (slot.role === 'blank') {
      putBlank(blank, choice, shelf.get(choice.file)?.content.kind === 'drawing');
      continue;
    }
    const surface = surfaceOf(slot.name, choice, shelf);
    const origin = choice.centred && !fitted ? middleOf(surface) : [0, 0];
    const [friction, beads] = ['friction', 'beads'].map((key) => valueAt(tree, ['tools', slot.name, key]));
    const { file, part, scale, turn = 'As drawn' } = choice;
    const rotate = turn === 'As drawn' ? undefined : TURNS[turn];
    const translate = origin.some((mm) => mm !== 0) ? origin.map((mm) => 0 - mm) : undefined;
    branch(tree, 'tools')[slot.name] = { role: slot.role, file, part, scale, rotate, translate, friction, beads };
    if (slot.own === 'nothing') notes.push(...enlist(tree, slot));
    placed.push({ choice, surface, origin });
  }

  const given = blank.symmetry as Blank['symmetry'];
  let cause: string | undefined;
  for (const symmetry of SYMMETRIES.slice(SYMMETRIES.indexOf(given))) {
    const remarks = new Remarks();
    if (cause) blank.symmetry = symmetry;
    let scene: Scene;
    try {
      scene = parseScene(tree, { ...options, set: ofMaterial, warn: remarks.warn });
    } catch (error) {
      const curable = error instanceof InputError && /set blank\.symmetry to/.test(error.message);
      if (!curable || symmetry === 'none') throw error;
      cause = choices.blank?.file ?? 'The scene';
      continue;
    }
    const axes = { quarter: [1, 0] as const, half: [1] as const, none: [] }[symmetry];
    const { axes: blankAxes, translation } = blankPlacement(scene.blank);
    const lopsided = placed.find(({ surface, origin }) =>
      axes.some((axis) => {
        // A turned blank has its plane of symmetry across another axis of the tools, or across none.
        const across = ([0, 1] as const).find((each) => Math.abs(blankAxes[axis][each]) === 1);
        const tolerance = LOPSIDED * scene.blank.thickness;
        return across === undefined || !isMirrorImage(surface, across, origin[across] + translation[across], tolerance);
      }),
    );
    if (lopsided) {
      cause = lopsided.choice.file;
      continue;
    }
    const modelled = symmetry === 'half' ? 'half of the part' : 'the whole part';
    if (cause)
      notes.push(
        `${cause} does not have ${fitted ? '' : "the scene's "}${given} symmetry, so ${modelled} is modelled.`,
      );
    remarks.passOn(options.warn);
    return { scene, notes, tree: applyOverrides(tree, ofMaterial, file, readFile) };
  }
  throw new Error('No symmetry is left to relax.');
}
