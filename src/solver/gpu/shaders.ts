import contact from '../../../shaders/contact/contact.wgsl?raw';
import facets from '../../../shaders/contact/facets.wgsl?raw';
import beadsAndFluids from '../../../shaders/contact/process.wgsl?raw';
import toolSurface from '../../../shaders/contact/toolSurface.wgsl?raw';
import inertia from '../../../shaders/element/inertia.wgsl?raw';
import points from '../../../shaders/element/points.wgsl?raw';
import section from '../../../shaders/element/section.wgsl?raw';
import shell from '../../../shaders/element/shell.wgsl?raw';
import solid from '../../../shaders/element/solid.wgsl?raw';
import field from '../../../shaders/field/field.wgsl?raw';
import heat from '../../../shaders/field/heat.wgsl?raw';
import cells from '../../../shaders/step/cells.wgsl?raw';
import moveTools from '../../../shaders/step/moveTools.wgsl?raw';
import present from '../../../shaders/step/present.wgsl?raw';
import press from '../../../shaders/step/press.wgsl?raw';
import restraints from '../../../shaders/step/restraints.wgsl?raw';
import shellElements from '../../../shaders/step/shellElements.wgsl?raw';
import shellNodes from '../../../shaders/step/shellNodes.wgsl?raw';
import solidElements from '../../../shaders/step/solidElements.wgsl?raw';
import solidNodes from '../../../shaders/step/solidNodes.wgsl?raw';
import survey from '../../../shaders/step/survey.wgsl?raw';
import type { RecordLayout } from '../../layout/record.ts';
import { constantsWgsl, recordWgsl } from '../../layout/wgsl.ts';
import { lawWgsl } from '../../material/shader.ts';
import { FALL, MEAN_PACE, OPENING, OPENING_PACE, RISE } from '../../model/clock.ts';
import type { Assembly } from '../../model/model.ts';
import { CONSTRAINT, recordsFor, REMOVED, TOOL_MOTION } from '../../model/records.ts';
import { SHEAR_FACTOR, STABLE_SHARE, VOLUME_SPLIT } from '../../model/stability.ts';
import { isTurned, toolsUpTo } from '../../model/tools.ts';
import { extraFieldsWgsl } from '../../results/extraFields.ts';
import { MAX_TOOLS } from '../../scene/schema.ts';
import { BEAD, BEAD_REACH, DRIVE, OUTLINE_CORNER, STAGE, TOOL } from '../constants.ts';
import { BREACH, CONTACT_DAMPING, PENALTY, SOLID_BREACH } from '../cpu/contact.ts';
import { FOLLOWER_STEPS, SCOUT_STEPS } from '../cpu/facets.ts';
import { FLOWING_SHARE } from '../cpu/points.ts';
import { STALL } from '../cpu/press.ts';
import { SQUEEZE, SQUEEZE_LIMIT } from '../cpu/solidNodes.ts';
import { EDGE_OVERLAP } from '../cpu/toolSurface.ts';
import { FINDINGS } from './findings.ts';
import { MAX_SIDE, WORKGROUP } from './grid.ts';
import { heatingWgsl } from './heating.ts';
import { TALLY_ROWS, type MemoryPlan } from './memory.ts';
import { storageWgsl } from './storage.ts';

/**
 * The WGSL of a model: `step` with the two passes, `report` with what the host reads between batches. It depends on
 * which parts the model uses, and on none of its values or sizes.
 */
export function composeShaders(model: Assembly, plan: MemoryPlan): Record<'step' | 'report', string> {
  const constants = constantsWgsl({
    ...CONSTRAINT,
    ...REMOVED,
    ...DRIVE,
    OPENING_PACE,
    OPENING,
    RISE,
    FALL,
    MEAN_PACE,
    SHEAR_FACTOR,
    STABLE_SHARE,
    VOLUME_SPLIT,
    FLOWING_SHARE,
    SQUEEZE,
    SQUEEZE_LIMIT,
    PENALTY,
    CONTACT_DAMPING,
    BREACH,
    SOLID_BREACH,
    STALL,
    MAX_TOOLS,
    EDGE_OVERLAP,
    WORKGROUP,
    TALLY_ROWS,
    LAYERS: model.layers,
    LEVELS: model.levels,
    LAYER_POINTS: model.layerPoints,
    VALENCE: plan.valence,
    TOOLS: model.tools.length,
    TOOL_SLOTS: plan.toolSlots,
    MESH_TOOLS: toolsUpTo(model.tools, 'mesh'),
    SURFACE_TOOLS: toolsUpTo(model.tools, 'outline'),
    FIRST_FLUID: toolsUpTo(model.tools, 'grip'),
    BEADS: plan.beads,
    BEAD_SLOTS: Math.max(plan.beads, 1),
    BEAD_REACH,
    FACET_ROW: MAX_SIDE,
    FOLLOWER_STEPS,
    SCOUT_STEPS,
    POLYGONS: plan.polygons,
    MAX_OUTLINE_CORNERS: plan.outlineCorners,
    TURNED: model.tools.some(isTurned),
    GRAVITY: model.weighs === true,
    HEAT: model.law.heated,
    LOADS: model.loads !== undefined,
    LOAD_LAYER: Math.ceil(plan.valence / 4),
  });
  const sheetRecords = Object.values<RecordLayout>({ ...recordsFor(model.law) });
  const records = [...sheetRecords, TOOL_MOTION, STAGE, TOOL, BEAD, OUTLINE_CORNER, FINDINGS].map(recordWgsl);
  const common = [constants, ...records, lawWgsl(model.law), storageWgsl(plan.shelves), cells, inertia];
  const passes = model.law.solid ? [solid, solidElements, solidNodes] : [section, shellElements, shellNodes];
  return {
    step: [
      ...common,
      press,
      moveTools,
      shell,
      points,
      field,
      toolSurface,
      facets,
      contact,
      beadsAndFluids,
      restraints,
      heatingWgsl(model.heat),
      heat,
      ...passes,
    ].join('\n'),
    report: [...common, extraFieldsWgsl(model.law), present, survey].join('\n'),
  };
}
