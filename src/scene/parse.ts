import type { z } from 'zod';
import { blankFaults } from './blankChecks.ts';
import { decode, type Decoded, type Source } from './decode.ts';
import { InputError } from './errors.ts';
import { explain } from './explain.ts';
import { isTree, sentence, shown, startsWith, under, valueAt, type Fault, type Path, type Tree } from './faults.ts';
import { FileError, type ReadFile } from './files.ts';
import { layoutFaults, outlineFaults } from './geometryChecks.ts';
import { checkUnits, importFiles } from './imports.ts';
import { materialJsonSchema, sceneJsonSchema, type JsonSchema } from './jsonSchema.ts';
import { builtInMaterials } from './library.ts';
import { materialFaults } from './materialChecks.ts';
import { materialSchema, type Material } from './materialSchema.ts';
import { FORMAT_VERSION } from './numbers.ts';
import { applyOverride, parseOverride, type Override } from './override.ts';
import { Remarks, type Warn } from './remarks.ts';
import { sceneSchema, type Scene } from './schema.ts';
import { stageFaults } from './stageChecks.ts';
import { suggestion } from './suggest.ts';
import { symmetryFaults } from './symmetryChecks.ts';
import { anchorLaw, readLaw } from './userLaw.ts';
import { heatFaults } from './thermalChecks.ts';

export interface ParseOptions {
  /** The name that messages give the source. */
  file?: string;
  /** Overrides, each PATH=VALUE, applied in order before defaults are filled in. */
  set?: readonly string[];
  /** Reads a file that the scene names, by its path as written there; throws if it cannot. */
  readFile?: ReadFile;
  /** Takes the warnings about drawings and the blank's mesh file. They belong in `Assets.warnings`. */
  warn?: Warn;
}

/** A fault as one line that begins with where it was written. */
type Report = (fault: Fault) => string;

const MATERIAL = ['blank', 'material'];
const MAX_REPORTED = 10;

export function refuse(faults: readonly Fault[], report: Report): void {
  if (faults.length === 0) return;
  const lines = faults.slice(0, MAX_REPORTED).map(report);
  if (faults.length > MAX_REPORTED) lines.push(`and ${faults.length - MAX_REPORTED} more`);
  throw new InputError(lines.join('\n'), { faults });
}

export const reportIn =
  (decoded: Decoded): Report =>
  (fault) =>
    `${decoded.locate(fault.path)}: ${sentence(fault)}`;

/** A newer file may use keys that this version would call mistakes, so its version is reported first and alone. */
export function versionFaults(tree: unknown): Fault[] {
  const version = valueAt(tree, ['version']);
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return [];
  const message = `is ${version}, which is newer than this deepdraw reads (version ${FORMAT_VERSION}); update deepdraw`;
  return [{ path: ['version'], message }];
}

function open(source: Source, file: string, kind: 'scene' | 'material'): Decoded & { value: Tree } {
  const decoded = decode(source, file);
  const { value } = decoded;
  if (!isTree(value)) throw new InputError(`${file}: a ${kind} is a JSON object in { }, not ${shown(value)}`);
  refuse(versionFaults(value), reportIn(decoded));
  const [isScene, isMaterial] = ['blank' in value, 'elasticity' in value];
  if (isScene !== isMaterial && isScene !== (kind === 'scene')) {
    throw new InputError(`${file}: this is a ${isScene ? 'scene' : 'material'}, but a ${kind} is needed here`);
  }
  return { ...decoded, value };
}

export function conform<T>(
  tree: Tree,
  schema: z.ZodType<T>,
  described: () => JsonSchema,
  report: Report,
  at: Path = [],
): T {
  const result = schema.safeParse(valueAt(tree, at));
  if (result.success) return result.data;
  const issues = result.error.issues.map((issue) => ({ ...issue, path: [...at, ...issue.path] }));
  refuse(explain(issues, tree, described()), report);
  throw result.error;
}

/** Says where the key that names a faulty file was written. */
function locating<T>(report: Report, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof FileError ? new InputError(report(error.fault), { faults: error.faults }) : error;
  }
}

/** The library's material of that name, or else the file at that path. */
function materialSource(name: string, readFile: ParseOptions['readFile'], report: Report): Source {
  const builtIn = builtInMaterials.get(name.toLowerCase());
  if (builtIn !== undefined) return builtIn;
  let problem = 'no files can be read here';
  try {
    if (readFile) return readFile(name);
  } catch (error) {
    problem = error instanceof Error ? error.message : String(error);
  }
  const advice = suggestion(name, [...builtInMaterials.keys()]);
  const message = `is ${shown(name)}, which is neither in the library nor a readable file (${problem}); ${advice}`;
  const fault = { path: MATERIAL, message };
  throw new InputError(report(fault), { faults: [fault] });
}

/** Reads and checks a material, and fills in its defaults. Throws `InputError`. */
export function parseMaterial(
  source: Source,
  { file = 'material', readFile }: Pick<ParseOptions, 'file' | 'readFile'> = {},
): Material {
  const decoded = open(source, file, 'material');
  const material = conform(decoded.value, materialSchema, materialJsonSchema, reportIn(decoded));
  refuse(materialFaults(material), reportIn(decoded));
  locating(reportIn(decoded), () => readLaw(material, [], readFile));
  return material;
}

/** Reads and checks a scene, and fills in its material and defaults. Throws `InputError`. */
export function parseScene(source: Source, { file = 'scene', set = [], readFile, warn }: ParseOptions = {}): Scene {
  const decoded = open(source, file, 'scene');
  const tree = decoded.value;
  let overrides: Override[] = [];
  let materialFile: Decoded | undefined;

  const report: Report = (fault) => {
    const override = overrides.findLast(({ path }) => startsWith(fault.path, path) || startsWith(path, fault.path));
    if (override) return `${override.label}: ${sentence(fault)}`;
    return materialFile && startsWith(fault.path, MATERIAL)
      ? reportIn(materialFile)({ ...fault, path: fault.path.slice(MATERIAL.length) })
      : reportIn(decoded)(fault);
  };
  const checkVersions = (): void =>
    refuse([...versionFaults(tree), ...under(MATERIAL, versionFaults(valueAt(tree, MATERIAL)))], report);
  const loadMaterial = (): void => {
    const name = valueAt(tree, MATERIAL);
    if (typeof name !== 'string') return;
    materialFile = open(materialSource(name, readFile, report), name, 'material');
    anchorLaw(materialFile.value as Tree, name);
    (tree.blank as Tree).material = materialFile.value;
    // From here on the material's own file is the place to look, not the override that chose it.
    overrides = overrides.filter(({ path }) => path.join('.') !== MATERIAL.join('.'));
  };

  checkVersions();
  for (const text of set) {
    const override = parseOverride(text, file);
    if (override.path.length > MATERIAL.length && startsWith(override.path, MATERIAL)) loadMaterial();
    applyOverride(tree, override);
    overrides.push(override);
  }
  checkVersions();
  loadMaterial();

  const remarks = new Remarks();
  const imports = locating(report, () =>
    importFiles(tree, {
      readFile,
      warn: remarks.warn,
      conform: (path, schema) => conform(tree, schema, sceneJsonSchema, report, path),
    }),
  );
  const scene = conform(tree, sceneSchema, sceneJsonSchema, report);
  for (const doubt of locating(report, () => checkUnits(imports, scene))) remarks.warn(doubt);
  refuse(
    [
      ...under(MATERIAL, materialFaults(scene.blank.material)),
      ...under(['blank'], blankFaults(scene.blank)),
      ...outlineFaults(scene),
      ...stageFaults(scene),
    ],
    report,
  );
  locating(report, () => readLaw(scene.blank.material, MATERIAL, readFile));
  // These measure one outline against another, which needs each to be sound.
  refuse([...layoutFaults(scene), ...symmetryFaults(scene), ...heatFaults(scene)], report);
  remarks.passOn(warn);
  return scene;
}
