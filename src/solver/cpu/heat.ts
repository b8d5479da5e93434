import type { Law } from '../../material/law.ts';
import { CONDUCTION, TOUCHING_GAP, type Heat } from '../../model/heat.ts';
import type { Sheet } from '../../model/model.ts';
import { HEAT, type State } from '../../model/records.ts';
import { stiffnessFactor } from '../../model/stability.ts';
import type { Touch } from './contact.ts';
import { setModuli, type Through } from './points.ts';
import type { Press } from './press.ts';
import { gripOf } from './restraints.ts';
import type { Shape } from './shell.ts';

// The f64 twin of heat.wgsl.

const { temperature: TEMPERATURE, change: CHANGE, overload: OVERLOAD } = HEAT.at;

/** A column's sums over its quadrilaterals. */
const [OUTFLOW, RELEASED, VOLUME, AREA, STIFFNESS, SUM_SIZE] = [0, 1, 2, 3, 4, 5];

type Numbers = Record<string, number>;

/** A number somewhere within a law, and its value in each sample. */
interface Changing {
  readonly holder: Numbers;
  readonly key: string;
  readonly values: Float64Array;
}

function changingNumbers(holder: object, samples: readonly object[]): Changing[] {
  return Object.entries(holder).flatMap(([key, member]: [string, unknown]): Changing[] => {
    const values = samples.map((sample) => (sample as Record<string, unknown>)[key]);
    if (typeof member === 'object' && member) return changingNumbers(member, values as object[]);
    if (typeof member !== 'number' || values.every((value) => Object.is(value, member))) return [];
    return [{ holder: holder as Numbers, key, values: Float64Array.from(values as number[]) }];
  });
}

/** Heat flow during a step. */
export class Heating {
  /** The law at the temperature of the current quadrilateral. */
  readonly law: Law;
  private readonly changing: readonly Changing[];
  private readonly temperatures: Float64Array;
  private readonly sums: Float64Array;
  /** For each column and tool, the gap between them. */
  private readonly gaps: Float64Array;
  /** The current quadrilateral: its temperature's ξ, η and twist modes, and a quarter of its area. */
  private xi = NaN;
  private eta = NaN;
  private twist = NaN;
  private area = NaN;

  constructor(
    private readonly sheet: Sheet,
    private readonly heat: Heat,
  ) {
    this.law = structuredClone(heat.laws[0]);
    this.changing = changingNumbers(this.law, heat.laws);
    this.temperatures = Float64Array.from(heat.laws, (law) => law.temperature);
    this.sums = new Float64Array(sheet.columnCount * SUM_SIZE);
    this.gaps = new Float64Array(sheet.columnCount * heat.tools.length).fill(Infinity);
  }

  /** Reads a quadrilateral's temperatures, and brings the law to their mean. */
  warmElement({ heat }: State, quad: number, through: Through): void {
    const { quads } = this.sheet;
    const a = HEAT.size * quads[4 * quad];
    const b = HEAT.size * quads[4 * quad + 1];
    const c = HEAT.size * quads[4 * quad + 2];
    const d = HEAT.size * quads[4 * quad + 3];
    const rising = heat[c + TEMPERATURE] - heat[a + TEMPERATURE];
    const falling = heat[b + TEMPERATURE] - heat[d + TEMPERATURE];
    const even = heat[a + TEMPERATURE] + heat[c + TEMPERATURE];
    const odd = heat[b + TEMPERATURE] + heat[d + TEMPERATURE];
    this.xi = 0.25 * (rising + falling);
    this.eta = 0.25 * (rising - falling);
    this.twist = 0.25 * (even - odd);
    this.area = 0;
    const change = 0.25 * (heat[a + CHANGE] + heat[b + CHANGE] + heat[c + CHANGE] + heat[d + CHANGE]);
    through.expansion = this.heat.expansion * change;
    through.point.temperature = 0.25 * (even + odd);
    this.warmLaw(through.point.temperature);
    setModuli(this.law, through);
  }

  addHeatLayer(quad: number, shape: Shape, { volume, dissipation }: Through): void {
    const { sums } = this;
    const { xi1, xi2, eta1, eta2, taper1, taper2, jacobian } = shape;
    const along1 = xi1 * this.xi + eta1 * this.eta;
    const along2 = xi2 * this.xi + eta2 * this.eta;
    const hourglass = this.twist - taper1 * along1 - taper2 * along2;
    const twist = (hourglass * (xi1 * xi1 + xi2 * xi2 + eta1 * eta1 + eta2 * eta2)) / 3;
    const xi = xi1 * (along1 - taper1 * twist) + xi2 * (along2 - taper2 * twist);
    const eta = eta1 * (along1 - taper1 * twist) + eta2 * (along2 - taper2 * twist);
    const stiffness = (volume * stiffnessFactor(shape.ratio, 0)) / (4 * jacobian);
    const further = Math.max(jacobian - this.area, 0);
    this.area += further;
    for (let corner = 0; corner < 4; corner++) {
      const sum = SUM_SIZE * this.sheet.quads[4 * quad + corner];
      const xiSign = corner === 1 || corner === 2 ? 1 : -1;
      const etaSign = corner >= 2 ? 1 : -1;
      sums[sum + OUTFLOW] += 0.25 * volume * (xiSign * xi + etaSign * eta + xiSign * etaSign * twist);
      sums[sum + RELEASED] += 0.25 * volume * dissipation;
      sums[sum + VOLUME] += 0.25 * volume;
      sums[sum + AREA] += further;
      sums[sum + STIFFNESS] += stiffness;
    }
  }

  /** Notes how far a face of the column is from each tool that `touch` has just probed. */
  noteGaps(column: number, { meetings, reach }: Touch): void {
    for (const { index, probe } of meetings) {
      const at = column * this.heat.tools.length + index;
      this.gaps[at] = Math.min(this.gaps[at], probe.distance - reach);
    }
  }

  /** Advances the temperature of every column, and clears the sums and gaps. */
  stepHeat({ heat }: State, press: Press): void {
    const { sums, gaps } = this;
    const { tools, air, conductivity } = this.heat;
    // A springback takes no real time.
    const timeStep = press.stage.settling > 0 ? 0 : press.timeStep;
    for (let column = 0, at = 0, sum = 0; at < heat.length; column++, at += HEAT.size, sum += SUM_SIZE) {
      const capacity = this.heat.capacity * sums[sum + VOLUME];
      heat[at + CHANGE] = 0;
      if (capacity === 0) continue;
      const temperature = heat[at + TEMPERATURE];
      const gapLimit = (TOUCHING_GAP * sums[sum + VOLUME]) / sums[sum + AREA];
      const grip = gripOf(this.sheet.constraints[column], press);
      let inflow = 0;
      let transfer = 0;
      let bare = 2;
      for (let k = 0; k <= tools.length; k++) {
        const other = k < tools.length ? tools[k] : air;
        let faces = Math.max(bare, 0);
        if (k === grip) faces = 2;
        else if (k < tools.length) faces = Math.min(Math.max(1 - gaps[column * tools.length + k] / gapLimit, 0), 1);
        inflow += faces * other.transfer * (other.temperature - temperature);
        transfer += faces * other.transfer;
        bare -= faces;
      }
      const exposure = timeStep * sums[sum + AREA];
      const overload = (timeStep * conductivity * sums[sum + STIFFNESS]) / (capacity * CONDUCTION.limit);
      const conducted = (timeStep * conductivity * sums[sum + OUTFLOW]) / Math.max(overload, 1);
      heat[at + CHANGE] = (sums[sum + RELEASED] - conducted + exposure * inflow) / (capacity + exposure * transfer);
      heat[at + TEMPERATURE] += heat[at + CHANGE];
      heat[at + OVERLOAD] = Math.max(heat[at + OVERLOAD], overload);
    }
    sums.fill(0);
    gaps.fill(Infinity);
  }

  private warmLaw(temperature: number): void {
    const { temperatures } = this;
    let below = 0;
    while (below < temperatures.length - 2 && temperatures[below + 1] <= temperature) below++;
    const beyond = (temperature - temperatures[below]) / (temperatures[below + 1] - temperatures[below]);
    const share = Math.min(Math.max(beyond, 0), 1);
    for (const { holder, key, values } of this.changing) {
      holder[key] = values[below] + share * (values[below + 1] - values[below]);
    }
  }
}
