import type { Table, TableRow } from '../../formats/table.ts';
import { InputError } from '../../scene/errors.ts';
import { listed } from '../../scene/suggest.ts';
import type { Measure, ReadOptions } from './types.ts';

export type Quantity = 'strain' | 'extension' | 'stress' | 'force' | 'time';

export interface Unit {
  readonly quantity: Quantity;
  /** To a fraction, mm, MPa, N or s. */
  readonly factor: number;
}

export interface Column {
  readonly index: number;
  readonly name: string;
  readonly quantity?: Quantity;
  readonly unit?: Unit;
  /** What stands in a unit's place, if it is unknown or there are two. */
  readonly strangeUnit?: string;
  readonly measure?: Measure;
}

const FACTORS: Record<Quantity, Record<string, number>> = {
  strain: {
    ...{ fraction: 1, '-': 1, '1': 1, 'mm/mm': 1, 'm/m': 1, 'in/in': 1, '%': 0.01, percent: 0.01, pct: 0.01 },
    ...{ prozent: 0.01, '‰': 1e-3, 'mm/m': 1e-3, 'um/m': 1e-6, microstrain: 1e-6, uε: 1e-6 },
  },
  extension: { mm: 1, um: 1e-3, cm: 10, m: 1000, in: 25.4, inch: 25.4 },
  stress: {
    ...{ mpa: 1, 'n/mm2': 1, gpa: 1000, 'kn/mm2': 1000, kpa: 1e-3, pa: 1e-6, 'n/m2': 1e-6 },
    ...{ ksi: 6.894757, psi: 6.894757e-3, 'kgf/mm2': 9.80665 },
  },
  force: { n: 1, dan: 10, kn: 1000, kgf: 9.80665, lbf: 4.448222, kip: 4448.222 },
  time: { s: 1, sec: 1, sek: 1, ms: 1e-3, min: 60, h: 3600 },
};

/** In English and German; the first match counts. */
const NAMES: readonly (readonly [Quantity, RegExp])[] = [
  ['time', /time|zeit|^t$/],
  ['stress', /stress|spannung|sigma|σ|\bsig\b/],
  ['strain', /strain|dehnung|epsilon|ε|\beps\b|umformgrad/],
  ['force', /force|load|kraft|\blast\b|^f$/],
  ['extension', /extens|elongation|displacement|travel|stroke|position|crosshead|weg\b|verlang|verlaeng|langenand/],
];
/** Columns that look like the axial strain or stress, and are not. */
const OTHER = /\brate\b|geschwindigkeit|transverse|lateral|width|thickness|quer|breite|dicke|plast/;
const TRUE = /\btrue|wahr|\blog|cauchy|hencky|umformgrad|fliess|\bflow\b|\bt ?(strain|stress)|(strain|stress) t\b/;
const ENGINEERING = /\beng|nominal|techn|\bnenn|\be ?(strain|stress)|(strain|stress) e\b/;

/** Lower case without accents, with the words of trueStress and true_stress apart. */
const plain = (text: string): string =>
  text
    .replace(/([a-z]{2})([A-Z][a-z]{2})/g, '$1 $2')
    .normalize('NFKD')
    .replace(/[\p{M}^]/gu, '')
    .toLowerCase()
    .replaceAll('_', ' ')
    .replaceAll('ß', 'ss')
    .replaceAll('μ', 'u');

function unitNamed(text: string): Unit | undefined {
  const key = plain(text).replace(/^\s*in (?=\S)|[\s[\]()]/g, '');
  const quantity = (Object.keys(FACTORS) as Quantity[]).find((each) => Object.hasOwn(FACTORS[each], key));
  return quantity && { quantity, factor: FACTORS[quantity][key] };
}

function measureIn(text: string): Measure | undefined {
  const words = plain(text);
  return TRUE.test(words) ? 'true' : ENGINEERING.test(words) ? 'engineering' : undefined;
}

const quantityIn = (text: string): Quantity | undefined => NAMES.find(([, name]) => name.test(plain(text)))?.[0];

function describe(index: number, heading: readonly string[], marked: boolean): Column {
  const name = heading.find(Boolean) ?? `column ${index + 1}`;
  const whole = heading.join(' ').trim();
  const bracketed = [...whole.matchAll(/[[(]([^\])]*)[\])]/g)].map((match) => match[1]);
  const stated = [...heading.slice(1), ...bracketed].filter((text) => text && !measureIn(text) && !quantityIn(text));
  const loose = [/[a-z]+\/[a-z]+\^?[2²]?$/i, /[%‰]/, /(?<=^|[\s_/,.-])[a-zµ]+$/i].map(
    (at) => at.exec(whole)?.[0] ?? '',
  );
  const named = quantityIn(whole);
  // A dash or a 1 is the unit only of a strain that has no other; elsewhere it fills a cell or numbers a channel.
  const isBare = (text: string): boolean => /^[[(]?[-1][\])]?$/.test(text);
  const telling = stated.filter((text) => !isBare(text));
  const candidates = [...telling, ...loose, marked ? '%' : '', ...(named === 'strain' ? stated : [])];
  const unit = candidates.flatMap((text) => unitNamed(text) ?? []).at(0);
  const rivals = telling.filter(unitNamed);
  if (new Set(rivals.map((text) => JSON.stringify(unitNamed(text)))).size > 1) {
    return { index, name, quantity: named, strangeUnit: rivals.join(' or '), measure: measureIn(whole) };
  }
  if (OTHER.test(plain(whole))) return { index, name, unit, measure: measureIn(whole) };
  // The unit knows best: machines write "Dehnung" over mm, and "Standardkraft" over MPa.
  const quantity = named === 'time' ? named : (unit?.quantity ?? named);
  return { index, name, quantity, unit, strangeUnit: unit ? undefined : telling.at(0), measure: measureIn(whole) };
}

/** The rows of names and units: from the nearest row that names two columns, or else the last one above the numbers. */
function headingRows({ above, numeric }: Table): readonly TableRow[] {
  const count = ({ cells }: TableRow, test: (cell: string) => unknown): number =>
    numeric.filter((k) => cells[k] && test(cells[k])).length;
  const near = above.slice(-4);
  const names = near.findLastIndex((row) => count(row, (cell) => quantityIn(cell) && !unitNamed(cell)) >= 2);
  if (names >= 0) return near.slice(names > 0 && count(near[names - 1], measureIn) >= 2 ? names - 1 : names);
  const last = near.slice(-1).filter((row) => count(row, Boolean) >= 2 || count(row, quantityIn) > 0);
  return last.some((row) => count(row, unitNamed) >= 2) ? near.slice(-2) : last;
}

function pick(columns: readonly Column[], wanted: string): Column {
  const found = columns.filter(({ index, name }) => plain(name) === plain(wanted) || `${index + 1}` === wanted);
  if (found.length === 1) return found[0];
  throw new InputError(`--columns has "${wanted}", which is not one of ${menu(columns)}.`);
}

const menu = (columns: readonly Column[]): string =>
  listed(
    columns.map(({ index, name }) => `${index + 1} (${name})`),
    'and',
  );

function only(columns: readonly Column[], quantities: readonly Quantity[], measure?: Measure): Column | undefined {
  const quantity = quantities.find((each) => columns.some((column) => column.quantity === each));
  if (!quantity) return undefined;
  const all = columns.filter((column) => column.quantity === quantity);
  const alike = all.filter((column) => (column.measure ?? 'engineering') === (measure ?? 'engineering'));
  const found = alike.length > 0 ? alike : all;
  if (found.length === 1) return found[0];
  throw new InputError(`columns ${menu(found)} all hold ${quantity}; pick two with --columns STRAIN,STRESS.`);
}

function withUnit(column: Column, quantities: readonly Quantity[], given?: string): Column {
  const unit = given === undefined ? column.unit : unitNamed(given);
  const quantity = (given === undefined ? column.quantity : undefined) ?? unit?.quantity ?? quantities[0];
  const strange = unit ? undefined : (given ?? column.strangeUnit);
  if (strange === undefined && quantities.includes(quantity)) return { ...column, quantity, unit };
  const known = quantities.flatMap((each) => Object.keys(FACTORS[each])).join(' ');
  const fault = strange === undefined ? `holds ${quantity}` : `has the unclear unit "${strange}"`;
  throw new InputError(
    `"${column.name}" ${fault}, where ${quantities.join(' or ')} is needed; check --columns, or give --units from: ${known}`,
  );
}

export interface Layout {
  readonly stretch: Column;
  readonly load: Column;
  readonly time?: Column;
  /** Whether the two were taken by their places, for want of names. */
  readonly guessed: boolean;
  /** Whether a title speaks of true values. */
  readonly titledTrue: boolean;
}

const STRETCH = ['strain', 'extension'] as const;
const LOAD = ['stress', 'force'] as const;

/** Which columns of a table hold the test, and in what units. */
export function findLayout(table: Table, { columns: wanted, units, measure }: ReadOptions): Layout {
  const rows = headingRows(table);
  const mistyped = rows
    .slice(1)
    .find(({ cells }) => table.numeric.some((k) => /^-?(0|\d+[.,]\d+)$/.test(cells.at(k) ?? '')));
  if (mistyped) throw new InputError(`line ${mistyped.line} mixes text and numbers; mend or remove it.`);
  const reach = ({ cells }: TableRow): number => cells.findLastIndex(Boolean) + 1;
  const long = table.body.find((row) => rows.length > 0 && reach(row) > Math.max(...rows.map((r) => r.cells.length)));
  if (long && (table.delimiter === ',' || !wanted)) {
    const advice = table.delimiter === ',' ? 'if the commas are decimal, save with semicolons' : 'give --columns';
    throw new InputError(`line ${long.line} has more values than there are headings; ${advice}.`);
  }
  // Between spaces, a heading of two words would shift those after it.
  const aligned = !long && (table.delimiter !== ' ' || rows.every((row) => reach(row) === reach(table.body[0])));
  if (!aligned && !wanted) throw new InputError('the headings do not line up with the columns; give --columns.');
  const columns = table.numeric.map((k) => {
    const marked = table.body.some(({ cells }) => cells.at(k)?.endsWith('%'));
    return describe(k, aligned ? rows.map(({ cells }) => cells.at(k) ?? '') : [], marked);
  });

  let [stretch, load] = wanted?.map((name) => pick(columns, name)) ?? [
    only(columns, STRETCH, measure),
    only(columns, LOAD, measure),
  ];
  const guessed = !stretch || !load;
  if (!stretch || !load) {
    const plastic = columns.find(({ name }) => plain(name).includes('plast'));
    if (plastic)
      throw new InputError(`"${plastic.name}" is no total strain; a flow curve is "table" hardening as it is.`);
    const free = columns.filter(({ quantity, name }) => !quantity && !OTHER.test(plain(name)));
    if (columns.length > 2 || free.length < Number(!stretch) + Number(!load)) {
      throw new InputError(
        `strain and stress are not both named among ${menu(columns)}; give --columns STRAIN,STRESS.`,
      );
    }
    stretch ??= free[0];
    load ??= free[free.length - 1];
  }
  if (stretch === load) throw new InputError('--columns names one column twice.');
  return {
    stretch: withUnit(stretch, STRETCH, units?.[0]),
    load: withUnit(load, LOAD, units?.[1]),
    time: columns.find(({ quantity, unit }) => quantity === 'time' && (unit?.quantity ?? 'time') === 'time'),
    guessed,
    titledTrue: table.above.some(
      (row) =>
        !rows.includes(row) && /\b(true|wahre?) (stress|strain|spann|dehn|val|wert)/.test(plain(row.cells.join(' '))),
    ),
  };
}
