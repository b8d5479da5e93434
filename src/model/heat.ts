import { createLaw, type Law } from '../material/law.ts';
import { lawWgsl } from '../material/shader.ts';
import { InputError } from '../scene/errors.ts';
import type { Material } from '../scene/materialSchema.ts';
import type { Scene } from '../scene/schema.ts';
import { temperatureRange } from '../scene/temperature.ts';
import { ROOM_TEMPERATURE, type Exchange } from '../scene/thermalSchema.ts';

/** The most temperatures at which a law is sampled. Between them, a power of 4 errs by 0.03 % of the cold value. */
export const LAW_SAMPLES = 64;

/**
 * Explicit conduction is stable while a node's conduction number, Δt κ/(ρ c) times the largest eigenvalue of the
 * Laplacian (4/h² on squares), is below 2. The plan leaves room for elements to shrink to half their width.
 */
export const CONDUCTION = { limit: 1.8, planned: 0.45 };

/** A tool's transfer coefficient falls linearly to nothing at a gap of this many thicknesses. */
export const TOUCHING_GAP = 0.1;

/** What heat flow adds to a sheet. Units: N, mm, s, °C. */
export interface Heat {
  /** The temperature at the start. */
  readonly initial: number;
  /** ρ c with the real density, MPa/K. */
  readonly capacity: number;
  /** κ, N/(s·K), which is the same number as in W/(m·K). */
  readonly conductivity: number;
  readonly expansion: number;
  /** Transfer coefficients are in N/(mm·s·K). The tools are in the model's order. */
  readonly air: Exchange;
  readonly tools: readonly Exchange[];
  /** The law at rising temperatures. Elements interpolate its constants, and hold them beyond the ends. */
  readonly laws: readonly Law[];
}

export function heatOf({ blank, heat }: Scene, toolNames: readonly string[]): Heat | undefined {
  if (!heat) return undefined;
  const { material, temperature = ROOM_TEMPERATURE } = blank;
  const { heatCapacity = NaN, conductivity = NaN, expansion = NaN } = material.thermal ?? {};
  const converted = (given: Exchange = { temperature, transfer: 0 }): Exchange => ({
    temperature: given.temperature,
    transfer: 1e-3 * given.transfer,
  });
  return {
    initial: temperature,
    capacity: 1e-6 * material.density * heatCapacity,
    conductivity,
    expansion,
    air: converted(heat.air),
    tools: toolNames.map((name) => converted(Object.hasOwn(heat.tools, name) ? heat.tools[name] : undefined)),
    laws: sampleLaw(material, blank.mesh.element === 'solid', temperature),
  };
}

/** Every tabled temperature is a sample, and the spans between them are divided evenly. */
function sampleLaw(material: Material, solid: boolean, initial: number): Law[] {
  const [low, high] = temperatureRange(material.thermal);
  if (!Number.isFinite(high)) return [initial, initial + 1].map((each) => createLaw(material, solid, each));
  const tabled = material.thermal?.table?.temperatures ?? [];
  const knots = [low, ...tabled.filter((each) => each > low && each < high), high];
  const parts = Math.floor((LAW_SAMPLES - 1) / (knots.length - 1));
  const temperatures = knots
    .slice(0, -1)
    .flatMap((from, k) => Array.from({ length: parts }, (_, i) => from + ((knots[k + 1] - from) * i) / parts));
  const laws = [...temperatures, high].map((each) => createLaw(material, solid, each));

  const kernel = lawWgsl(laws[0]);
  const other = laws.find((law) => lawWgsl(law) !== kernel);
  if (!other) return laws;
  throw new InputError(
    `blank.material.thermal turns a part of the law on or off between ${low} and ${other.temperature.toFixed(1)} °C, ` +
      'which heat flow cannot follow. Keep a constant off its neutral value at every temperature, or at none.',
  );
}

/** The sample that nodes take their inertia from: it must bear whatever temperature the sheet comes to. */
export function stiffestLaw({ laws }: Heat): Law {
  return laws.reduce((stiffest, law) => (law.shear > stiffest.shear ? law : stiffest));
}
