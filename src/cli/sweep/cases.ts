import { createHash } from 'node:crypto';
import { version } from '../../../package.json';
import type { BackendName } from '../../library/solve.ts';
import { requireElementLimit } from '../../model/limits.ts';
import { InputError } from '../../scene/errors.ts';
import type { ReadFile } from '../../scene/files.ts';
import { builtInScenes } from '../../scene/library.ts';
import { openScene, type OpenScene, readingOnce } from '../../scene/open.ts';
import { requireTwin } from '../../scene/userLaw.ts';
import { overridesOf, type Values } from '../../sweep/grid.ts';
import { readerBeside, readSource } from '../inputs.ts';
import type { PlannedCase } from './folder.ts';

export function digest(parts: Iterable<string | Uint8Array>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 16);
}

/** The scenes of a sweep. Each file is read once, so one that is edited meanwhile changes none of them. */
export class Cases {
  /** That of the first case that was accepted. */
  name: string | undefined;
  private readonly source: string | Uint8Array;
  private readonly readFile: ReadFile;

  constructor(
    private readonly file: string,
    private readonly set: readonly string[],
    readonly axes: readonly { readonly path: string }[],
    readonly backend: BackendName,
  ) {
    this.source = readSource(file, 'scene', builtInScenes);
    this.readFile = readingOnce(readerBeside(file));
  }

  open(values: Values): Promise<OpenScene> {
    const { source, file, readFile } = this;
    return openScene(source, { file, readFile, set: [...this.set, ...overridesOf(this.axes, values)] });
  }

  /** The key covers all that decides the result, and not how it was asked for: the same case is found again in any sweep. */
  async plan(values: Values): Promise<PlannedCase> {
    try {
      const { scene, assets } = await this.open(values);
      requireElementLimit(scene);
      if (this.backend === 'cpu') requireTwin(scene.blank.material);
      this.name ??= scene.name ?? this.file;
      const files = [...(assets.sources?.values() ?? [])].flatMap((sources) => [...sources.values()]);
      return { values, key: digest([version, this.backend, JSON.stringify(scene), ...files]) };
    } catch (error) {
      if (error instanceof InputError) return { values, refusal: error.message };
      throw error;
    }
  }

  /** If every case is refused, the fault lies in the command or the scene, and it is thrown. */
  async planAll(all: readonly Values[]): Promise<PlannedCase[]> {
    const planned: PlannedCase[] = [];
    for (const values of all) planned.push(await this.plan(values));
    const refusals = planned.flatMap((each) => ('refusal' in each ? each.refusal : []));
    if (refusals.length === planned.length) throw new InputError(refusals[0]);
    return planned;
  }
}
