import { describe, expect, it } from 'vitest';
import { drivePoint } from '../../src/lab/point.ts';
import { variant } from '../material/materials.ts';
import { gpu } from '../support/gpu.ts';
import { hotCases } from '../validation/heat.ts';

describe("Liu's hot set", () => {
  it.each(hotCases)('$name', async (each) => {
    expect(Math.abs((await each.measure()) - each.expected)).toBeLessThanOrEqual(each.tolerance);
  });

  it('fails later when hotter and sooner when faster', async () => {
    const strains = await Promise.all(
      hotCases.filter(({ name }) => name.endsWith('failure')).map((each) => each.measure()),
    );
    const [warming, hastening] = [strains.slice(0, 3), strains.slice(2)];
    expect(warming).toEqual(warming.toSorted((a, b) => a - b));
    expect(hastening).toEqual(hastening.toSorted((a, b) => b - a));
  });

  it('is the same in WGSL', async () => {
    for (const each of hotCases.filter(({ name }) => name.includes('1000 °C and 0.0001'))) {
      expect(Math.abs((await each.measure(await gpu())) - each.expected)).toBeLessThanOrEqual(each.tolerance);
    }
  });

  it.each([0, 1500, NaN])('refuses a temperature of %d', async (temperature) => {
    await expect(drivePoint(variant('viscous-steel', {}), { temperature })).rejects.toThrow(/^temperature is/);
  });
});
