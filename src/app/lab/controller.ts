import { batch, computed, signal } from '@preact/signals';
import { builtInMaterials } from '../../scene/library.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { parseMaterial } from '../../scene/parse.ts';
import type { LabFile } from '../files/laboratory.ts';
import type { Session } from '../session.ts';
import type { Form } from './form.ts';
import type { SectionName } from './reports.ts';
import { FILE_FIELDS, SECTIONS } from './sections.ts';
import type { Job, Outcome } from './worker.ts';

type BySection<Value> = Readonly<Partial<Record<SectionName, Value>>>;

/** The sources of a material beside the library's names. */
export const [OF_SCENE, CALIBRATED] = [':scene', ':calibrated'];
const FIRST_FORMS: BySection<Form> = { paths: { path: 'reversed' } };
const NO_FORM: Form = {};

/** What each section has been given, and what its worker has made of it. */
export class Laboratory {
  readonly section = signal<SectionName>('calibrate');
  readonly calibrated = signal<Material | undefined>();
  readonly source = signal(OF_SCENE);
  private readonly forms = signal(FIRST_FORMS);
  private readonly files = signal<BySection<readonly LabFile[]>>({});
  private readonly outcomes = signal<BySection<Outcome & { readonly job: Job }>>({});
  private worker?: Worker;
  private running?: Job;

  private readonly material = computed((): Material | undefined => {
    const source = this.source.value;
    const text = builtInMaterials.get(source);
    if (text !== undefined) return parseMaterial(text, { file: source });
    return source === CALIBRATED ? this.calibrated.value : this.session.run.value?.model.scene.blank.material;
  });

  /** That of the open section. */
  readonly job = computed((): Job => {
    const section = this.section.value;
    const form = this.forms.value[section] ?? NO_FORM;
    const material = SECTIONS[section].usesMaterial(form) ? this.material.value : undefined;
    return { section, form, material, files: this.files.value[section] };
  });

  /** The open section's last outcome. It is not `done` while it belongs to other inputs. */
  readonly outcome = computed((): Outcome => {
    const last = this.outcomes.value[this.section.value];
    return last && isSame(last.job, this.job.value) ? last : { ...last, done: false };
  });

  constructor(private readonly session: Session) {
    const { calibration } = session.work;
    if (calibration !== undefined) this.calibrated.value = parseMaterial(calibration);
    if (!session.run.peek()) this.source.value = [...builtInMaterials.keys()][0];
  }

  fill(changes: Form, section = this.section.value): void {
    this.forms.value = { ...this.forms.value, [section]: { ...this.forms.value[section], ...changes } };
  }

  /** Gives files to their sections, in place of those that they had. */
  take(files: readonly LabFile[]): void {
    const fresh = {
      paths: { path: '' },
      calibrate: { from: '', ...Object.fromEntries(FILE_FIELDS.map(({ key }) => [key, ''])) },
    };
    batch(() => {
      for (const section of ['paths', 'calibrate'] as const) {
        const own = files.filter((file) => file.section === section);
        if (own.length === 0) continue;
        this.files.value = { ...this.files.value, [section]: section === 'paths' ? own.slice(0, 1) : own };
        this.fill(fresh[section], section);
        this.section.value = section;
      }
    });
  }

  /** Starts the job in place of any other, unless its outcome is at hand. */
  compute(job: Job): void {
    if (this.running && isSame(this.running, job)) return;
    this.stop();
    const last = this.outcomes.value[job.section];
    if (last?.done && isSame(last.job, job)) return;
    const worker = (this.worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    this.running = job;
    worker.onmessage = ({ data }: MessageEvent<Outcome>) => this.receive(job, data);
    worker.onerror = ({ message }) => {
      this.stop();
      this.publish(job, {
        done: true,
        error: message || "The laboratory's worker could not be loaded. Reload the page.",
      });
    };
    worker.postMessage(job);
  }

  /** A busy worker reads no messages, so it is ended. An idle one is kept. */
  stop(): void {
    if (!this.running) return;
    this.worker?.terminate();
    this.worker = this.running = undefined;
  }

  private receive(job: Job, outcome: Outcome): void {
    if (job !== this.running) return;
    if (outcome.done) this.running = undefined;
    this.publish(job, outcome);
  }

  private publish(job: Job, outcome: Outcome): void {
    batch(() => {
      this.outcomes.value = { ...this.outcomes.value, [job.section]: { ...outcome, job } };
      if (!outcome.report?.made) return;
      this.calibrated.value = outcome.report.made.material;
      this.session.work.calibration = outcome.report.made.text;
      this.source.value = CALIBRATED;
    });
  }
}

const isSame = (a: Job, b: Job): boolean =>
  a.section === b.section && a.form === b.form && a.material === b.material && a.files === b.files;
