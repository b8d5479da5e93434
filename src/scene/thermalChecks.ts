import { isTree, sentence, shown, valueAt, type Fault, type Path } from './faults.ts';
import { materialSchema, type Material } from './materialSchema.ts';
import type { Scene } from './schema.ts';
import { suggestion } from './suggest.ts';
import { materialAt, temperatureRange } from './temperature.ts';
import { ROOM_TEMPERATURE, type Thermal } from './thermalSchema.ts';

/** Constants that are read outside the element, or that say what the state of a point means. */
const FIXED = /^(version|density|thermal|micromorphic|hardening\.points|damage\.critical|law\.state)\b/;

function constantsOf(node: unknown, path: Path = []): string[] {
  if (typeof node === 'number') return [path.join('.')];
  if (!isTree(node) && !Array.isArray(node)) return [];
  return Object.entries(node).flatMap(([key, child]) => constantsOf(child, [...path, key]));
}

function nameFaults(material: Material, { powerLaw, table }: Thermal): Fault[] {
  const known = constantsOf(material).filter((name) => !FIXED.test(name));
  const scaled = Object.keys(powerLaw?.exponents ?? {});
  const faultsOf = (at: Path, name: string, twice: boolean): Fault[] => {
    const path = ['thermal', ...at, name];
    if (FIXED.test(name)) return [{ path, message: 'names a constant that cannot change with temperature' }];
    if (twice) return [{ path, message: 'is in the power law too; keep one of the two' }];
    return known.includes(name)
      ? []
      : [{ path, message: `names no constant of this material; ${suggestion(name, known)}` }];
  };
  return [
    ...scaled.flatMap((name) => faultsOf(['powerLaw', 'exponents'], name, false)),
    ...Object.keys(table?.values ?? {}).flatMap((name) => faultsOf(['table', 'values'], name, scaled.includes(name))),
  ];
}

function rangeFaults(thermal: Thermal): Fault[] {
  const { powerLaw, table } = thermal;
  const faults: Fault[] = [];
  if (powerLaw && powerLaw.melting <= powerLaw.reference) {
    const message = `is ${powerLaw.melting}; it must be above the reference, ${powerLaw.reference}`;
    faults.push({ path: ['thermal', 'powerLaw', 'melting'], message });
  }
  const temperatures = table?.temperatures ?? [];
  if (temperatures.some((each, k) => k > 0 && each <= temperatures[k - 1])) {
    faults.push({ path: ['thermal', 'table', 'temperatures'], message: `is ${shown(temperatures)}; they must rise` });
  }
  for (const [name, values] of Object.entries(table?.values ?? {})) {
    if (values.length === temperatures.length) continue;
    const message = `has ${values.length} values for ${temperatures.length} temperatures`;
    faults.push({ path: ['thermal', 'table', 'values', name], message });
  }
  const [low, high] = temperatureRange(thermal);
  if (faults.length > 0 || low < high) return faults;
  return [{ path: ['thermal'], message: 'has a table and a power law that share no range of temperature' }];
}

/** What is wrong with a material's `thermal`. At each tabled temperature the material must pass `check`. */
export function thermalFaults(material: Material, check: (material: Material) => Fault[]): Fault[] {
  const { thermal } = material;
  if (!thermal) return [];
  const faults = [...nameFaults(material, thermal), ...rangeFaults(thermal)];
  if (faults.length > 0 || !thermal.table) return faults;
  const [low, high] = temperatureRange(thermal);
  for (const tabled of thermal.table.temperatures) {
    const temperature = Math.min(Math.max(tabled, low), high);
    const warm = { ...materialAt(material, temperature), thermal: undefined };
    const issue = materialSchema.safeParse(warm).error?.issues[0];
    const path = issue?.path.map(String) ?? [];
    const fault = issue ? { path, message: `is ${shown(valueAt(warm, path))} (${issue.message})` } : check(warm).at(0);
    if (fault) return [{ path: ['thermal', 'table'], message: `fails at ${temperature} °C: ${sentence(fault)}` }];
  }
  return [];
}

/** Refuses a temperature that the material's data do not cover. */
export function temperatureFaults(path: Path, { thermal, law }: Material, temperature: number | undefined): Fault[] {
  if (temperature === undefined || (!thermal && temperature === ROOM_TEMPERATURE)) return [];
  // A user's law is told the temperature, and may have its own use for it.
  if (!thermal && !law) {
    const advice = 'give it a "thermal" key, which may be {} if its constants hold at that temperature';
    return [{ path, message: `is ${temperature}, but the material has no data against temperature; ${advice}` }];
  }
  const [low, high] = temperatureRange(thermal);
  if (temperature >= low && temperature <= high) return [];
  const range = Number.isFinite(high) ? `from ${low} to ${high} °C` : `from ${low} °C up`;
  return [{ path, message: `is ${temperature}, outside the material's data, which run ${range}` }];
}

/** What is wrong with the temperatures and the heat flow of a scene. */
export function heatFaults({ blank, heat, tools }: Scene): Fault[] {
  const faults = temperatureFaults(['blank', 'temperature'], blank.material, blank.temperature);
  if (!heat) return faults;
  if (blank.temperature === undefined) {
    faults.push({ path: ['heat'], message: 'needs blank.temperature, the temperature in °C at the start' });
  }
  const missing = (['heatCapacity', 'conductivity', 'expansion'] as const).filter(
    (key) => blank.material.thermal?.[key] === undefined,
  );
  if (missing.length > 0) {
    faults.push({
      path: ['heat'],
      message: `needs the material's ${missing.map((key) => `thermal.${key}`).join(', ')}`,
    });
  }
  for (const name of Object.keys(heat.tools)) {
    const path = ['heat', 'tools', name];
    if (!Object.hasOwn(tools, name))
      faults.push({ path, message: `names no tool; ${suggestion(name, Object.keys(tools))}` });
    else if (tools[name].role === 'fluid')
      faults.push({ path, message: 'is a fluid, which exchanges heat only as heat.air' });
  }
  return faults;
}
