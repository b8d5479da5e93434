import { BEAD_REACH, DRIVE } from '../constants.ts';
import { Vector } from './contact.ts';
import type { Press } from './press.ts';
import { inToolAxes, outlineDistance, polygonDistance, Probe } from './toolSurface.ts';

// The f64 twin of process.wgsl: draw beads and fluid pressure.

/** The piece of sheet that a node stands for. */
export class Patch {
  readonly position = new Vector();
  /** For a bead, the advance that it would otherwise make; for a fluid, its last one. */
  readonly advance = new Vector();
  readonly normal = new Vector();
  area = NaN;
  mass = NaN;
  readonly force = new Vector();
}

const probe = new Probe();

export function beadForce(press: Press, patch: Patch): void {
  const { position, advance, force, mass } = patch;
  const reach = BEAD_REACH * press.stage.elementSize;
  force.x = force.y = force.z = 0;
  for (let k = 0; k < press.beads.length; k++) {
    const bead = press.beads[k];
    const { across, along } = bead;
    probe.x = position.x * across[0] + position.y * across[1] + position.z * across[2];
    probe.y = position.x * along[0] + position.y * along[1] + position.z * along[2];
    polygonDistance(bead, press.outlineCorners, probe);
    const limit = (bead.force * patch.area * (1 - Math.abs(probe.distance) / reach)) / reach;
    if (!(limit > 0)) continue;
    const x = probe.normalX * across[0] + probe.normalY * along[0];
    const y = probe.normalX * across[1] + probe.normalY * along[1];
    const z = probe.normalX * across[2] + probe.normalY * along[2];
    const stopping =
      (mass * advance.x + force.x) * x + (mass * advance.y + force.y) * y + (mass * advance.z + force.z) * z;
    const restraint = Math.min(Math.max(stopping, -limit), limit);
    force.x -= restraint * x;
    force.y -= restraint * y;
    force.z -= restraint * z;
  }
}

export function fluidForce(press: Press, patch: Patch): void {
  const { position, advance, normal, force } = patch;
  let push = 0;
  for (let k = press.firstFluid; k < press.tools.length; k++) {
    const tool = press.tools[k];
    if (tool.drive !== DRIVE.BY_PRESSURE) continue;
    probe.x = position.x - tool.origin[0];
    probe.y = position.y - tool.origin[1];
    probe.clearance = position.z - tool.origin[2];
    inToolAxes(tool, probe);
    outlineDistance(tool, press.outlineCorners, probe);
    const wetted = -Math.min(Math.max(0.5 - probe.distance / press.stage.elementSize, 0), 1) * patch.area;
    push += (tool.demand[0] + (tool.demand[1] - tool.demand[0]) * press.elapsed) * wetted;
    press.reactions[k] +=
      tool.volumeScale * wetted * (normal.x * advance.x + normal.y * advance.y + normal.z * advance.z);
  }
  force.x = push * normal.x;
  force.y = push * normal.y;
  force.z = push * normal.z;
}
