import { isolateHistory, redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { batch, computed, signal } from '@preact/signals';
import { textOf } from '../../scene/decode.ts';
import { isTree, valueAt, type Tree } from '../../scene/faults.ts';
import { readNamed, type ReadFile } from '../../scene/files.ts';
import { lawName } from '../../scene/userLaw.ts';
import { SIMULATION_VIEW } from '../address.ts';
import { treeOf } from '../catalogue.ts';
import { rewrite } from '../files/rewrite.ts';
import { stemOf } from '../files/shelf.ts';
import { inlineMaterial, LAW_PATH } from '../files/written.ts';
import type { Session } from '../session.ts';
import { linksOf } from '../work/sharing.ts';
import { Checker } from './checker.ts';
import { difference, withUnixLines } from './code/common.ts';
import { jsonExtensions } from './code/json.ts';

/** The draft of the open scene. Its JSON is the one truth: the form and the law's editor change that, and share its undo. */
export class Editing {
  readonly json = new EditorView();
  readonly text = signal('');
  /** What the text held when it last was JSON. */
  readonly tree = signal<Tree>({});
  readonly isJson = signal(true);
  readonly canUndo = signal(false);
  readonly canRedo = signal(false);
  readonly checker: Checker;
  /** The scene whose text is in the editor. */
  private name?: string;

  /** The scene as it is in the simulation. */
  private readonly base = computed(() => withUnixLines(this.session.written.value?.text ?? ''));
  readonly draft = computed(() => this.session.work.drafts.value.get(this.session.written.value?.address.scene ?? ''));
  /** Whether the scene has changed since the draft was begun. */
  readonly outdated = computed(() => this.draft.value !== undefined && this.draft.value.base !== this.base.value);
  readonly problems = computed(() => this.checker.findings.value?.problems ?? []);

  readonly shared = computed(() => {
    const { session, checker, text } = this;
    const [written, findings] = [session.written.value, checker.findings.value];
    if (written?.address === session.address.value && !this.draft.value) return session.shared.value;
    if (!written || !findings?.loaded || findings.text !== text.value) return undefined;
    return linksOf(written, findings.loaded, 'draft', session.given);
  });

  /** The WGSL of the material's own law, wherever that is written. */
  readonly law = computed((): { name: string; code: string } | undefined => {
    const tree = structuredClone(this.tree.value);
    try {
      inlineMaterial(tree, this.readFile);
      const [file, code] = ['file', 'code'].map((key) => valueAt(tree, [...LAW_PATH, key]));
      if (typeof file !== 'string') return undefined;
      const given = typeof code === 'string' ? code : textOf(readNamed(LAW_PATH, file, this.readFile));
      return { name: lawName(file), code: withUnixLines(given) };
    } catch {
      // The checker says which file cannot be read.
      return undefined;
    }
  });

  constructor(readonly session: Session) {
    this.checker = new Checker(session);
  }

  get readFile(): ReadFile {
    return this.session.loader.readerOf(this.session.shelf.value);
  }

  /** Shows the open scene, or its draft if it has one. */
  follow(): void {
    const name = this.session.written.value?.address.scene;
    const doc = this.draft.value?.text ?? this.base.value;
    const isOther = name !== this.name && doc !== this.text.value;
    this.name = name;
    if (isOther) this.begin(doc);
    else this.replace(doc, true);
  }

  /** Starts another scene's text, with a history of its own. */
  private begin(doc: string): void {
    const listener = EditorView.updateListener.of(({ docChanged }) => docChanged && this.changed());
    this.json.setState(EditorState.create({ doc, extensions: [jsonExtensions(), listener] }));
    this.tree.value = {};
    this.checker.drawable.value = this.checker.press.value = this.checker.findings.value = undefined;
    this.changed();
  }

  /** Changes the scene. Keystrokes that follow closely on each other are undone together. */
  edit(change: (tree: Tree) => void, typed = false): void {
    if (!this.isJson.value) return;
    const tree = structuredClone(this.tree.value);
    change(tree);
    this.replace(rewrite(this.text.value, tree), !typed);
  }

  /** Writes the law into the scene, and its material with it. */
  editLaw(code: string): void {
    const file = this.law.value?.name;
    this.edit((tree) => {
      inlineMaterial(tree, this.readFile);
      Object.assign(valueAt(tree, LAW_PATH) as Tree, { file, code });
    }, true);
  }

  readonly undo = (): boolean => undo(this.json);
  readonly redo = (): boolean => redo(this.json);

  discard(): void {
    this.replace(this.base.value, true);
  }

  /** Runs the draft as a scene of the user's own, and tells whether it was fit to. */
  async run(): Promise<boolean> {
    const { session, name = '' } = this;
    const [{ work }, text] = [session, this.text.value];
    if (this.checker.findings.value?.text !== text) await this.checker.check(text);
    if (this.problems.value.length > 0 || session.fault.value) return false;
    if (this.draft.value) {
      const own = session.shelf.value.has(name) ? name : work.freeName(`${stemOf(name)}-edited`);
      work.keepScene(own, text);
      work.setups.set(own, undefined);
      await session.resume(own);
      work.drafts.set(name, undefined);
    } else {
      const { address, choices } = session.written.value ?? {};
      if (address) await session.visit(address, choices);
    }
    session.show(SIMULATION_VIEW);
    return true;
  }

  private replace(text: string, alone: boolean): void {
    if (text === this.text.value) return;
    const annotations = alone ? isolateHistory.of('full') : [];
    this.json.dispatch({ changes: difference(this.text.value, text), annotations });
  }

  private changed(): void {
    const { state } = this.json;
    const text = state.doc.toString();
    const [tree, written] = [treeOf(text), this.session.written.value];
    const [base, draft] = [this.base.value, this.draft.value];
    batch(() => {
      this.text.value = text;
      this.isJson.value = isTree(tree);
      if (isTree(tree)) this.tree.value = tree;
      this.canUndo.value = undoDepth(state) > 0;
      this.canRedo.value = redoDepth(state) > 0;
      if (!written || text === draft?.text) return;
      this.session.work.keepDraft(written, text === base ? undefined : { base: draft?.base ?? base, text });
    });
  }
}
