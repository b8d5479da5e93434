import { beforeAll, expect, test } from 'vitest';
import { energyPlot, forcePlot } from '../../src/report/historyPlots.ts';
import type { FormingLimit } from '../../src/report/limit.ts';
import { formatReport } from '../../src/report/report.ts';
import { runPlots } from '../../src/report/runPlots.ts';
import { modelOf, type Outcome, runModel } from '../support/scenes.ts';

const HOSTILE = `"'><script>alert(1)</script><img src=x>&`;
const LIMIT: FormingLimit = { points: [[0, 0.1], [0.1, 0.11]], source: 'A low curve.' }; // prettier-ignore
const coarse = (name: string, size: number, ...set: string[]) =>
  modelOf(name, `blank.mesh.size=${size}`, 'solver.accuracy=0.2', ...set);
const titlesOf = (run: Outcome) => runPlots(run.model, run, LIMIT).map(({ title }) => title);
/** What a reader sees. */
const textOf = (html: string) =>
  html
    .replace(/<style>.*<\/style>|<[^>]*>/gs, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

let cup: Outcome;
beforeAll(async () => {
  cup = await runModel(coarse('cup', 4));
});

test('a report opens with the verdict, and repeats whatever the run took', () => {
  const { model, summary } = cup;
  const html = formatReport(model, cup, LIMIT);
  expect(formatReport(model, { ...cup, summary: { ...summary, seconds: 1234 } }, LIMIT)).toBe(html);
  const text = textOf(html);
  expect(text.indexOf(`The part forms ${summary.verdict.text}`)).toSatisfy((at: number) => at > 0 && at < 300);
  for (const words of [
    'Some strains are past the forming limit curve',
    'A low curve.',
    `Punch peak force ${(summary.tools.punch.peakForce / 1000).toFixed(1)} kN`,
    `Thinnest ${summary.thickness.min.toFixed(3)} mm`,
    'Von Mises stress, MPa',
    `The largest is ${Math.max(...cup.frame.vonMises).toFixed(1)} MPa`,
    summary.adapter,
    ...summary.warnings,
    ...summary.verdict.doubts,
  ]) {
    expect(text).toContain(words);
  }
  expect(html).toContain('prefers-color-scheme');
  expect(JSON.parse(textOf(/<pre>.*<\/pre>/s.exec(html)![0]))).toEqual(model.scene);
});

test("a torn cup's report marks the crack, keeps the scene's text as text, and refers to nothing outside", async () => {
  const quoted = JSON.stringify(HOSTILE);
  const set = ['name', 'description', 'blank.material.name'].map((key) => `${key}=${quoted}`);
  const torn = await runModel(coarse('cup-tearing', 4, ...set));
  const html = formatReport(torn.model, {
    ...torn,
    summary: { ...torn.summary, adapter: HOSTILE, warnings: [HOSTILE] },
  });
  expect(html).toMatch(new RegExp(`class="marker[^>]*>\\s*<span>Crack at ${torn.summary.crack!.travel.toFixed(1)} mm`));
  expect(textOf(html)).toContain('The part tears');
  expect(textOf(html)).toContain('Computed, not measured');
  // The title, the heading, the description, the warning, the material and the adapter.
  expect(textOf(html.split('<details>')[0]).split(HOSTILE)).toHaveLength(7);
  expect(html).toContain(`content="default-src 'none';`);
  expect(html).not.toMatch(/<script|<link|href=|url\(|@import/);
  expect(html.match(/<img[^>]*>/g)).toEqual(Array(4).fill(expect.stringContaining('src="data:image/png;base64,iVBOR')));
  expect(titlesOf(torn)).not.toContain('Earing');
});

test.each(['before its first row', 'with numbers that are not finite'])(
  'a run that fails %s has a report',
  async (how) => {
    const stopped = await runModel(coarse('cup', 6), undefined, { signal: AbortSignal.abort() });
    const failed = how.startsWith('before')
      ? { ...stopped, history: [] }
      : { ...stopped, frame: { ...stopped.frame, nodes: stopped.frame.nodes.map((x, i) => (i % 80 < 8 ? NaN : x)) } };
    const html = formatReport(stopped.model, failed, { reason: 'There is no curve.' });
    expect(textOf(html)).toMatch(/No verdict.*interrupted.*no risk can be shown/);
    expect(html.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity|undefined/);
  },
);

test('each kind of scene has the plots that make sense for it', async () => {
  const section = ['Forming limit diagram', 'Section', 'Thickness along the section'];
  expect(titlesOf(cup)).toEqual(['Punch force', ...section, 'Draw-in', 'Edge in plan', 'Earing', 'Energies']);
  expect(titlesOf(await runModel(coarse('waisted-strip', 2)))).toEqual(['Grip force', ...section, 'Energies']);

  const bulge = await runModel(coarse('bulge', 10));
  expect(titlesOf(bulge)).toEqual(['Oil pressure', ...section, 'Energies']);
  const pressures = Array.from(forcePlot(bulge.model, bulge.history, null).series[0].y);
  expect(Math.max(...pressures)).toBeCloseTo(bulge.summary.tools.oil.peakForce / (Math.PI * 85 ** 2), 6);
});

test('the area under the force is the work, and the energies add up to it', () => {
  const [{ x, y }] = forcePlot(cup.model, cup.history, null).series;
  // kN × mm = J. Each force is the mean since the last row.
  const area = Array.from(x).reduce((sum, travel, k) => sum + y[k] * (travel - x[Math.max(k - 1, 0)]), 0);
  const ends = energyPlot(cup.model, cup.history).series.map(({ y }) => y[y.length - 1]);
  const work = ends.pop()!;
  expect(area / work).toBeCloseTo(1, 1);
  expect(ends.reduce((sum, energy) => sum + energy) / work).toBeCloseTo(1, 2);
});
