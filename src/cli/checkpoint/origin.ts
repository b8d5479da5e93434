import { createHash } from 'node:crypto';
import { version } from '../../../package.json';
import type { BackendName } from '../../library/solve.ts';
import type { Model } from '../../model/model.ts';
import { isTree, shown } from '../../scene/faults.ts';
import type { OpenScene } from '../../scene/open.ts';
import { parseScene } from '../../scene/parse.ts';
import { layoutOf, type Layout } from '../../solver/checkpoint.ts';
import type { Gpu } from '../../solver/gpu/device.ts';
import type { PackedScene } from '../pack.ts';

/** What a run is a run of. A checkpoint fits no other. */
export interface Origin {
  readonly deepdraw: string;
  readonly backend: BackendName;
  /** Null on the CPU. */
  readonly adapter: string | null;
  /** As in the folder's `scene.json`. */
  readonly scene: object;
  /** The SHA-256 of each file that the scene names, with its includes. */
  readonly files: readonly { readonly path: string; readonly digest: string }[];
  /** That of the elements' node numbers, and the steps planned for each stage. */
  readonly mesh: string;
  readonly steps: readonly number[];
  readonly layout: Layout;
}

const digestOf = (parts: Iterable<Uint8Array | Uint32Array>): string =>
  [...parts].reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

export function originOf(model: Model, { assets }: OpenScene, packed: PackedScene, gpu: Gpu | undefined): Origin {
  const copied = new Set(packed.files.values());
  const left = [...(assets.sources?.values() ?? [])].flatMap((files) =>
    [...files].filter(([, bytes]) => !copied.has(bytes)),
  );
  return {
    deepdraw: version,
    backend: gpu ? 'gpu' : 'cpu',
    adapter: gpu?.name ?? null,
    scene: packed.scene,
    files: [...packed.files, ...left].map(([path, bytes]) => ({ path, digest: digestOf([bytes]) })),
    mesh: digestOf([model.quads]),
    steps: model.stages.map(({ steps }) => steps),
    layout: layoutOf(model.law),
  };
}

/** Words for the first key at which two trees differ. */
function firstDifference(then: unknown, now: unknown, path: readonly string[] = []): string | undefined {
  const branches = (value: unknown): value is Record<string, unknown> => isTree(value) || Array.isArray(value);
  if (!branches(then) || !branches(now)) {
    const [was, is] = [then, now].map((value) => (value === undefined ? 'left out' : shown(value)));
    return then === now ? undefined : `${path.join('.')} was ${was} and is now ${is}`;
  }
  for (const key of new Set([...Object.keys(then), ...Object.keys(now)])) {
    const difference = firstDifference(then[key], now[key], [...path, key]);
    if (difference) return difference;
  }
  // The tools are numbered in their order, and the first that a stage drives leads it.
  const reordered = path.at(-1) === 'tools' && Object.keys(then).join() !== Object.keys(now).join();
  return reordered ? `${path.join('.')} are now in another order` : undefined;
}

/** A scene that an earlier release stored, with the defaults of any keys that have been added since. */
function brought(scene: object, { files }: PackedScene): object {
  try {
    const parsed = parseScene(JSON.stringify(scene), { readFile: (path) => files.get(path) ?? new Uint8Array() });
    delete parsed.blank.material.law?.code;
    return parsed;
  } catch {
    // It names other files, which the comparison will show.
    return scene;
  }
}

/** Why a checkpoint from `then` cannot go on as the run `now`, if it cannot. */
export function misfit(then: Origin, now: Origin, packed: PackedScene): string | undefined {
  if (then.backend !== now.backend)
    return `was written by the ${then.backend} back end. Give --backend ${then.backend}`;
  const change = firstDifference(then.scene, now.scene) && firstDifference(brought(then.scene, packed), now.scene);
  if (change) return `is of another scene: ${change}. Give the scene.json beside it as the scene`;
  const file =
    now.files.find(({ digest }, k) => digest !== then.files.at(k)?.digest) ?? then.files.at(now.files.length);
  if (file)
    return `is of other files: what it knows as ${file.path} has changed. Give the scene.json beside it as the scene`;

  const release = `Resume it with the release that wrote it, deepdraw ${then.deepdraw}`;
  if (then.mesh !== now.mesh || firstDifference(then.steps, now.steps)) {
    return `has another mesh or number of steps than this deepdraw gives the scene. ${release}`;
  }
  const arrays = Object.keys({ ...then.layout, ...now.layout });
  const array = arrays.find((name) => firstDifference(then.layout[name], now.layout[name]));
  return array && `lays out its state (${array}) otherwise than this deepdraw does. ${release}`;
}

/** What lets the run go on, but not to the last bit. */
export function inexactness(then: Origin, now: Origin): string[] {
  return [
    ...(then.adapter === now.adapter ? [] : [`began on ${then.adapter ?? ''} and was resumed on ${now.adapter ?? ''}`]),
    ...(then.deepdraw === now.deepdraw
      ? []
      : [`began in deepdraw ${then.deepdraw} and was resumed in ${now.deepdraw}`]),
  ].map((change) => `The run ${change}, so it may differ from an unbroken one.`);
}
