import { rounded, valueAt, type Tree } from './faults.ts';
import type { Material } from './materialSchema.ts';
import { ABSOLUTE_ZERO, type Thermal } from './thermalSchema.ts';

/** The power law is trusted over this share of the way to melting, where nothing would be left of its constants. */
const POWER_LAW_REACH = 0.9;

/** The lowest and the highest temperature that the data cover, °C. */
export function temperatureRange({ powerLaw, table }: Thermal = {}): [number, number] {
  const ranges = [[ABSOLUTE_ZERO, Infinity]];
  if (table) ranges.push([table.temperatures[0], table.temperatures[table.temperatures.length - 1]]);
  if (powerLaw) {
    const { reference, melting } = powerLaw;
    ranges.push([reference, rounded(reference + POWER_LAW_REACH * (melting - reference))]);
  }
  return [Math.max(...ranges.map(([low]) => low)), Math.min(...ranges.map(([, high]) => high))];
}

/** The material with its constants as they are at a temperature within its range; as written, if none is given. */
export function materialAt(material: Material, temperature?: number): Material {
  if (temperature === undefined || !material.thermal) return material;
  const { powerLaw, table } = material.thermal;
  const warm = structuredClone(material);
  const named: string[] = [];
  const change = (name: string, to: (written: number) => number): void => {
    const path = name.split('.');
    (valueAt(warm, path.slice(0, -1)) as Tree)[path[path.length - 1]] = to(valueAt(material, path) as number);
    named.push(path[0]);
  };
  if (powerLaw) {
    // P(T) = P0 (1 − G^k) (Liu 2017).
    const homologous = (temperature - powerLaw.reference) / (powerLaw.melting - powerLaw.reference);
    for (const [name, k] of Object.entries(powerLaw.exponents)) change(name, (cold) => cold * (1 - homologous ** k));
  }
  if (table) {
    const { temperatures } = table;
    const row = temperatures.slice(0, -1).findLastIndex((each) => each <= temperature);
    const share = (temperature - temperatures[row]) / (temperatures[row + 1] - temperatures[row]);
    for (const [name, values] of Object.entries(table.values)) {
      change(name, () => values[row] + share * (values[row + 1] - values[row]));
    }
  }
  // Associated flow stays associated.
  const associated = JSON.stringify(material.flow) === JSON.stringify(material.yield);
  if (associated && !named.includes('flow')) warm.flow = structuredClone(warm.yield);
  return warm;
}
