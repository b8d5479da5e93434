import { describe, expect, test } from 'vitest';
import { prepareModel, solve } from '../../src/library/solve.ts';
import type { HistoryRow } from '../../src/results/types.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { compare } from '../../src/study/compare.ts';
import { pointsUntilTorn } from '../../src/study/curves.ts';
import { STUDY_FILES } from '../../src/study/files.ts';
import { caseName, parseSizes, planStudy, type StudySettings } from '../../src/study/plan.ts';
import { type Outcome, runStudy, type Solver, waiting } from '../../src/study/run.ts';
import { verdicts } from '../../src/study/verdict.ts';

const plan = (settings: StudySettings, ...set: string[]) =>
  planStudy(parseScene(builtInScenes.get('waisted-strip')!, { set }), settings, '--length');
const NO_FIELDS = 'blank.material.micromorphic=null';

describe('the plan', () => {
  test("runs twice, once and half the scene's size, each without and with its fields", () => {
    const seen = plan({}).map(({ scene: { blank } }) => [blank.mesh.size, blank.material.micromorphic?.damage?.length]);
    expect(seen).toEqual(
      [1, 0.5, 0.25].flatMap((size) => [
        [size, undefined],
        [size, 1],
      ]),
    );
  });

  test('gives a material without fields one on plastic strain', () => {
    const [local, regularised] = plan({ length: 3 }, NO_FIELDS).map(({ scene }) => scene.blank.material.micromorphic);
    expect(local).toBeUndefined();
    expect(regularised).toEqual({ plasticStrain: { length: 3, modulus: expect.any(Number) } });
  });

  test.each([
    [/"DP1000" has no micromorphic field.*--length/, () => plan({}, NO_FIELDS)],
    [/"DP1000" has no damage law/, () => plan({ length: 1 }, NO_FIELDS, 'blank.material.damage=null')],
    [/lengths of their own/, () => plan({ length: 1 })],
    [/2 to 6 element sizes, not 1/, () => plan({ sizes: [1] })],
    [/1 is given twice/, () => plan({ sizes: parseSizes('1, 2 1.0') })],
    [/"0" is no element size/, () => parseSizes('1, 0,5')],
  ])('refuses with %s', (message, attempt) => expect(attempt).toThrow(message));
});

describe('a run', () => {
  const cpu: Solver = {
    prepare: (scene) => prepareModel(scene, undefined),
    run: async (model, signal, onProgress) => (await solve(model, undefined, { signal, onProgress })).summary,
  };
  const tiny = (...sizes: number[]) => plan({ sizes }, 'solver.accuracy=0.3', 'blank.mesh.layers=1', 'name=<a> & b');

  test('goes on after a case that fails', async () => {
    const outcomes = await runStudy(tiny(1e-4, 4, 2).toReversed(), cpu, new AbortController().signal);
    expect(outcomes.map(({ status }) => status)).toEqual(['failed', 'failed', ...Array(4).fill('cracked')]);
    expect(outcomes[0].error).toMatch(/elements, and the limit/);
    // The torn strip rings, which the chart leaves out.
    expect(Math.min(...outcomes.flatMap(pointsUntilTorn).map(({ force }) => force))).toBeCloseTo(0, 6);
    expect(STUDY_FILES['study.svg'](outcomes)).toContain('&#60;a&#62; &#38; b');
    for (const format of Object.values(STUDY_FILES)) expect(format(outcomes)).not.toMatch(/NaN|undefined/);
  });

  test('keeps what is done when it is stopped, and gives no figure for half a run', async () => {
    const stop = new AbortController();
    const outcomes = await runStudy(tiny(2, 4), cpu, stop.signal, (_, changed) => {
      if (caseName(changed) === 'local, 2 mm' && changed.fraction > 0.1) stop.abort();
    });
    expect(outcomes.map(({ status }) => status)).toEqual(['cracked', 'cracked', 'stopped', 'waiting']);
    const comparisons = compare(outcomes);
    expect(comparisons.map(({ figures }) => figures.peakForce > 0)).toEqual([true, false, true, false]);
    expect(verdicts(comparisons).map(({ converged }) => converged)).toEqual([undefined, undefined]);
  });
});

describe('the verdict', () => {
  /** Judges cases that differ only in their crack's travel. */
  function judge(sizes: number[], travels: (number | null)[], judged = 'local') {
    const history = [0, 2, 1].map((force, travel) => ({ tools: { grip: { travel, force } } }) as unknown as HistoryRow);
    const lead = { stage: 0, tool: 'grip' };
    const cases = plan({ sizes }).filter(({ model }) => model === judged);
    const outcomes = cases.map((planned, k): Outcome => {
      const travel = travels[k];
      const crack = travel ? ({ ...lead, travel, position: [0, 0, 0], initialPosition: [0, 0] } as const) : null;
      return { ...waiting(planned), status: crack ? 'cracked' : 'completed', elements: k + 1, history, lead, crack };
    });
    return verdicts(compare(outcomes)).find(({ model }) => model === judged)!;
  }

  test('advises a finer mesh only where fields make the changes shrink', () => {
    expect(judge([2, 1, 0.5], [1.3, 1, 0.95], 'micromorphic').headline).toMatch(/not converged yet.*try 0.25 mm/);
    expect(judge([2, 1, 0.5], [1.05, 1, 0.95], 'micromorphic').headline).toMatch(/not converged\.$/);
    expect(judge([2, 1, 0.5], [1.3, 1, 0.95]).headline).toMatch(/not converged\.$/);
  });

  test.each([
    [[2, 1, 0.5], [2, 1, 0.98], true, /1 to 0.5 mm, crack travel changes by −2.0 %/],
    [[2, 1, 0.5], [1, 1, 0.9], false, /−10.0 % \(limit 3 %\)\.$/],
    [[1, 0.9], [1, 0.98], false, /limit 0.46 %/],
    [[2, 1], [null, 1], false, /cracks with elements of 1 mm, but not with 2 mm/],
    [[2, 1], [null, null], undefined, /does not crack/],
  ])('on sizes %j that crack at %j is %s', (sizes, travels, converged, reason) => {
    expect(judge(sizes, travels)).toMatchObject({ converged, reason: expect.stringMatching(reason) });
  });
});
