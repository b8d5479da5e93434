import { signal } from '@preact/signals';
import type { z } from 'zod';
import { messageOf } from '../../report/format.ts';

const DATABASE = 'deepdraw';
/** Of the records in workspace.ts. IndexedDB itself refuses a database of a newer one. */
const VERSION = 1;
const TABLE = 'work';
/** How long the page waits for storage before it starts without, ms. */
const PATIENCE = 5000;

type Key = [kind: string, name: string];

const outcome = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('no reason is given'));
  });

function causeOf(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return "the browser's storage is full";
  if (name === 'VersionError') return 'what is stored here comes from a newer deepdraw, and is left as it is';
  return `the browser's storage is not available (${messageOf(error)})`;
}

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE, VERSION);
  request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
  const late = new Promise<never>((_, reject) => setTimeout(() => reject(new Error('it does not answer')), PATIENCE));
  const database = await Promise.race([outcome(request), late]);
  database.onversionchange = () => database.close();
  return database;
}

/** Records in the browser's storage, which the page's tabs share. Without it, the page goes on and says so. */
export class Store {
  /** Why work is not being kept. */
  readonly problem = signal<string | undefined>();
  private readonly kinds = new Map<string, (name: string, value: unknown) => boolean>();
  /** The cause for each record that could not be written, by its key. */
  private readonly unsaved = new Map<string, string>();
  private database?: IDBDatabase;
  private tabs?: BroadcastChannel;
  private failure: unknown;

  /** Hands each stored record to the `take` of its kind, now and whenever another tab changes it. */
  async open(): Promise<void> {
    try {
      const database = await connect();
      const table = (): IDBObjectStore => database.transaction(TABLE).objectStore(TABLE);
      const all = table();
      const [keys, values] = await Promise.all([outcome(all.getAllKeys()), outcome<unknown[]>(all.getAll())]);
      this.database = database;
      keys.forEach((key, i) => this.take(key as Key, values[i]));
      this.tabs = new BroadcastChannel(DATABASE);
      this.tabs.onmessage = async ({ data }: MessageEvent<Key>) => this.take(data, await outcome(table().get(data)));
    } catch (error) {
      this.failure = error;
    }
  }

  /** `take` says whether the record is sound. One that was removed is undefined. */
  watch(kind: string, take: (name: string, value: unknown) => boolean): void {
    this.kinds.set(kind, take);
  }

  /** Writes a record, or removes it if it is undefined. */
  write(key: Key, value: unknown): void {
    try {
      if (!this.database) throw this.failure;
      const transaction = this.database.transaction(TABLE, 'readwrite');
      const table = transaction.objectStore(TABLE);
      if (value === undefined) table.delete(key);
      else table.put(value, key);
      transaction.onabort = () => this.report(key, causeOf(transaction.error));
      transaction.oncomplete = () => {
        this.report(key, undefined);
        this.tabs?.postMessage(key);
      };
      // Or a reload that follows at once would abort it.
      transaction.commit();
    } catch (error) {
      this.report(key, value === undefined && !this.database ? undefined : causeOf(error));
    }
  }

  private take([kind, name]: Key, value: unknown): void {
    if (this.kinds.get(kind)?.(name, value)) return;
    this.problem.value = `The stored ${kind} "${name}" is damaged, and has been dropped.`;
    this.write([kind, name], undefined);
  }

  private report(key: Key, cause: string | undefined): void {
    if (cause) this.unsaved.set(String(key), cause);
    else if (!this.unsaved.delete(String(key))) return;
    const [first] = this.unsaved.values();
    this.problem.value = first && `Your work will not survive a reload, as ${first}. Save the scene to keep it.`;
  }
}

/** Values of one kind by name, read and written like a signal, and kept in the store. */
export class Stored<T> {
  private readonly all = signal<ReadonlyMap<string, T>>(new Map());

  constructor(
    private readonly store: Store,
    private readonly kind: string,
    schema: z.ZodType<T>,
  ) {
    store.watch(kind, (name, value) => {
      const { success, data } = schema.optional().safeParse(value);
      if (success) this.all.value = this.with(name, data);
      return success;
    });
  }

  get value(): ReadonlyMap<string, T> {
    return this.all.value;
  }

  set value(next: ReadonlyMap<string, T>) {
    const before = this.all.peek();
    this.all.value = next;
    for (const name of new Set([...before.keys(), ...next.keys()])) {
      if (before.get(name) !== next.get(name)) this.store.write([this.kind, name], next.get(name));
    }
  }

  /** Sets one value, or removes it if it is undefined. */
  set(name: string, value: T | undefined): void {
    this.value = this.with(name, value);
  }

  private with(name: string, value: T | undefined): Map<string, T> {
    const next = new Map(this.all.peek());
    if (value === undefined) next.delete(name);
    else next.set(name, value);
    return next;
  }
}
