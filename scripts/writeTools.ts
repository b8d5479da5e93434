// node scripts/run.js scripts/writeTools.ts: writes the STL files of the scenes `meshed-part` and `panel`.
import { writeFileSync } from 'node:fs';
import { panelTools } from './panel.ts';
import { arc, sweep, type Profile } from './sweep.ts';

const BOX: [number, number] = [35, 15];

/** A floor that rises by 2 mm towards an 8 mm radius, and a wall with 10° of draft. */
const punch: Profile = [[0, 0], [4, 0.3], [8, 1], ...arc(10.6, 9.5, 8, -79, -10, 8), [24, 40]];
const die: Profile = [[23, -40], ...arc(29, -6, 6, 180, 90, 10), [65, 0]];
const holder: Profile = [
  [25, 10],
  [25, 0],
  [65, 0],
];

const panel = panelTools();
const surfaces = {
  'tray-punch': sweep(punch, BOX, 12),
  'tray-die': sweep(die, BOX, 12),
  'tray-holder': sweep(holder, BOX, 12),
  'panel-die': panel.die,
  'panel-punch': panel.punch,
  'panel-binder': panel.binder,
};

for (const [name, { points, triangles }] of Object.entries(surfaces)) {
  const stl = new DataView(new ArrayBuffer(84 + (50 * triangles.length) / 3));
  stl.setUint32(80, triangles.length / 3, true);
  triangles.forEach((point, index) => {
    const at = 96 + 50 * Math.floor(index / 3) + 12 * (index % 3);
    for (let i = 0; i < 3; i++) stl.setFloat32(at + 4 * i, points[3 * point + i], true);
  });
  writeFileSync(new URL(`../scenes/tools/${name}.stl`, import.meta.url), stl);
}
