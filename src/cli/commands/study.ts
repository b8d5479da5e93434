import { accessSync, constants, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { InputError } from '../../scene/errors.ts';
import { compare } from '../../study/compare.ts';
import { STUDY_FILES, SVG_SIGNATURE } from '../../study/files.ts';
import { caseName, parseLength, parseSizes, planStudy } from '../../study/plan.ts';
import { isFinished, type Listener, type Outcome, runStudy } from '../../study/run.ts';
import { cellsOf, HEADINGS } from '../../study/table.ts';
import { verdicts } from '../../study/verdict.ts';
import { type Command, EXIT } from '../command.ts';
import { backendOption, withBackend } from '../device.ts';
import { loadScene, naming, SET_OPTION } from '../inputs.ts';
import { interruptible } from '../interrupt.ts';
import { LITTER, requireReplaceable } from '../resultFolder.ts';
import { solverOn } from '../solver.ts';
import { warn } from '../text.ts';

export const study: Command = {
  name: 'study',
  operand: 'SCENE',
  summary: 'Run a scene at several element sizes, local against micromorphic',
  options: {
    sizes: { value: 'A,B,C', help: "Element sizes in mm (default twice the scene's, the scene's, and half)" },
    length: { value: 'MM', help: 'For a material without fields: the length of the plastic-strain field to add' },
    backend: backendOption('gpu'),
    out: { value: 'DIR', help: "The folder for the results (default results/<scene file's name>-study)" },
    set: SET_OPTION,
  },

  async execute(args) {
    const { scene, assets } = await loadScene(args.operand, args.list('set'));
    const [sizes, length] = [args.list('sizes').map(parseSizes).at(0), args.list('length').map(parseLength).at(0)];
    const cases = naming(args.operand, () => planStudy(scene, { sizes, length }, '--length'));
    const folder = args.text('out') ?? join('results', `${parse(args.operand).name}-study`);
    requireStudyFolder(folder);

    const outcomes = await withBackend(args, 'gpu', (gpu) =>
      interruptible((signal) => runStudy(cases, solverOn(gpu, assets), signal, recordIn(folder))),
    );
    console.log(report(outcomes));
    const finished = outcomes.filter(isFinished).length;
    if (finished > 0) console.log(`\nResults are in ${folder}`);
    if (finished === cases.length) return EXIT.finished;
    console.error(
      `Error: ${finished} of ${cases.length} cases ran to the end${finished ? '' : '; nothing was written'}.`,
    );
    return EXIT.failed;
  },
};

/** Announces each case, and writes the files after it. An earlier study stays until this one has a finished case. */
function recordIn(folder: string): Listener {
  return (outcomes, changed) => {
    if (changed.status === 'running') {
      const position = `${outcomes.indexOf(changed) + 1} of ${outcomes.length}`;
      if (changed.history.length === 0) console.error(`Case ${position}: ${caseName(changed)}`);
      return;
    }
    warn(changed.warnings);
    if (changed.error) console.error(`Error: ${changed.error}`);
    if (!outcomes.some(isFinished)) return;
    mkdirSync(folder, { recursive: true });
    for (const [name, format] of Object.entries(STUDY_FILES)) writeFileSync(join(folder, name), format(outcomes));
  };
}

/** Throws unless the folder is new, empty, or holds an earlier study and nothing else. */
function requireStudyFolder(folder: string): void {
  const foreign = (besideStudy(folder) ?? requireReplaceable(folder)).at(0);
  if (foreign) {
    throw new InputError(`${folder} holds ${foreign}, which no earlier study wrote. Give --out a new or empty folder.`);
  }
}

/** What else a folder holds, if it holds a study that can be replaced. */
function besideStudy(folder: string): string[] | undefined {
  try {
    if (!readFileSync(join(folder, 'study.svg'), 'utf8').includes(SVG_SIGNATURE)) return undefined;
    accessSync(folder, constants.W_OK);
  } catch {
    return undefined;
  }
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !LITTER.test(entry.name) && !(entry.isFile() && Object.hasOwn(STUDY_FILES, entry.name)))
    .map(({ name }) => name);
}

function report(outcomes: readonly Outcome[]): string {
  const comparisons = compare(outcomes);
  const rows = [HEADINGS, ...comparisons.map(cellsOf)];
  const widths = HEADINGS.map((_, k) => Math.max(...rows.map((cells) => cells[k].length)));
  const align = (cell: string, k: number): string => {
    if (k === HEADINGS.length - 1) return cell;
    return k === 0 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]);
  };
  return [
    rows.map((cells) => cells.map(align).join('  ')).join('\n'),
    ...verdicts(comparisons).map(({ headline, reason }) => `${headline}\n${reason}`),
  ].join('\n\n');
}
