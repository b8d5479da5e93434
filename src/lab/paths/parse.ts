import { z } from 'zod';
import { decode, type Source } from '../../scene/decode.ts';
import { InputError } from '../../scene/errors.ts';
import { isTree, shown, under, type Fault, type Path } from '../../scene/faults.ts';
import type { JsonSchema } from '../../scene/jsonSchema.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { conform, refuse, reportIn, versionFaults } from '../../scene/parse.ts';
import { temperatureFaults } from '../../scene/thermalChecks.ts';
import { COMPONENTS, pathSchema, type LoadPath, type Segment } from './schema.ts';

const MOST_SEGMENTS = 20_000;

/** The text of each example path, by name. */
export const builtInPaths: ReadonlyMap<string, string> = new Map(
  Object.entries(
    import.meta.glob<string>('../../../scenes/paths/*.json', { query: '?raw', import: 'default', eager: true }),
  ).map(([path, text]) => [path.replace(/^.*\/|\.json$/g, ''), text]),
);

/** Reads and checks a path file, and fills in its defaults. Throws `InputError`. */
export function parsePath(source: Source, file = 'path'): LoadPath {
  const decoded = decode(source, file);
  const { value } = decoded;
  if (!isTree(value)) throw new InputError(`${file}: a path is a JSON object in { }, not ${shown(value)}`);
  if ('blank' in value || 'elasticity' in value) {
    throw new InputError(`${file}: this is a ${'blank' in value ? 'scene' : 'material'}, but a path is needed here`);
  }
  const report = reportIn(decoded);
  refuse(versionFaults(value), report);
  const described = (): JsonSchema => z.toJSONSchema(pathSchema, { io: 'input', target: 'draft-7' }) as JsonSchema;
  const path = conform(value, pathSchema, described, report);
  refuse(pathFaults(path), report);
  return path;
}

/** Each segment as written, with its place in the file. */
function written({ segments }: LoadPath): [Path, Segment][] {
  return segments.flatMap(
    (entry, i): [Path, Segment][] =>
      entry.segments?.map((segment, j) => [['segments', i, 'segments', j], segment]) ?? [[['segments', i], entry]],
  );
}

export const segmentCount = ({ segments }: LoadPath): number =>
  segments.reduce((sum, entry) => sum + (entry.repeat ?? 1) * (entry.segments?.length ?? 1), 0);

/** The places where the path prescribes one of these components. */
function naming(path: LoadPath, components: readonly (typeof COMPONENTS)[number][]): Path[] {
  return written(path).flatMap(([at, segment]) =>
    (['strain', 'stress'] as const).flatMap((kind) =>
      components.filter((key) => segment[kind]?.[key] !== undefined).map((key) => [...at, kind, key]),
    ),
  );
}

/** Whether the path leaves plane stress. */
export const isSpatial = (path: LoadPath): boolean => naming(path, ['23', '31', '33']).length > 0;

function pathFaults(path: LoadPath): Fault[] {
  const faults = written(path).flatMap(([at, segment]) => under(at, segmentFaults(segment, path)));
  path.segments.forEach(({ repeat, segments, ...own }, i) => {
    const fault = (key: string, message: string): number => faults.push({ path: ['segments', i, key], message });
    if (repeat !== undefined && !segments) fault('repeat', 'needs "segments" beside it, the list of one cycle');
    for (const key of segments ? Object.keys(own) : []) fault(key, 'stands beside "segments"; move it into them');
  });
  if (path.stressRate !== 'jaumann' || written(path).some(([, { deformation }]) => deformation)) {
    const message = 'shears across the sheet, but "deformation" and "stressRate" follow rotations in its plane only';
    faults.push(...naming(path, ['23', '31']).map((at) => ({ path: at, message })));
  }
  if (segmentCount(path) > MOST_SEGMENTS) {
    const message = `come to ${segmentCount(path)} with their repeats; a path may have ${MOST_SEGMENTS}`;
    faults.push({ path: ['segments'], message });
  }
  return faults;
}

function segmentFaults(segment: Segment, path: LoadPath): Fault[] {
  const { strain = {}, stress = {}, deformation, rate, duration, temperature } = segment;
  const faults: Fault[] = [];
  const fault = (at: Path, message: string): number => faults.push({ path: at, message });
  for (const key of COMPONENTS) {
    const kinds = Object.entries({ strain, stress }).flatMap(([kind, given]) => (key in given ? kind : []));
    if (kinds.length === 2) fault(['stress', key], 'is prescribed as a strain too; keep one of the two');
    else if (kinds.length === 1 && deformation && ['11', '22', '12'].includes(key)) {
      fault([kinds[0], key], 'lies in the plane, which "deformation" prescribes; give it a segment of its own');
    }
  }
  if (Object.keys({ ...strain, ...stress, ...deformation }).length === 0 && !duration && temperature === undefined) {
    fault([], 'prescribes nothing; give it a strain, a stress or a deformation, such as "strain": {"11": 0.1}');
  }
  if (rate && duration) fault(['duration'], 'is given with a rate; keep one of the two');
  if (temperature !== undefined && path.temperature === undefined) {
    fault(['temperature'], 'has nothing to start from; give the path a "temperature" too');
  }
  return faults;
}

/** What the path asks that the material cannot give. */
export function pairingFaults(material: Material, path: LoadPath): Fault[] {
  const planar = [material.yield.type, material.flow.type].includes('yld2000');
  const message = 'leaves plane stress, where alone yld2000 is defined';
  return [
    ...[[[], path] as const, ...written(path)].flatMap(([at, { temperature }]) =>
      temperatureFaults([...at, 'temperature'], material, temperature),
    ),
    ...(planar ? naming(path, ['23', '31', '33']) : []).map((at) => ({ path: at, message })),
  ];
}
