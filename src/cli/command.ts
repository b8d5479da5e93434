import { parseArgs } from 'node:util';
import { InputError } from '../scene/errors.ts';

/** The process's exit status. A cracked part is a result, so its run counts as finished. */
export const EXIT = { finished: 0, failed: 1, badInput: 2 } as const;

export interface Option {
  /** How help shows the option's value. A flag has none. */
  readonly value?: string;
  readonly help: string;
  readonly repeatable?: boolean;
}

export interface Command {
  readonly name: string;
  /** As help shows it; square brackets make it optional, and three dots allow several. Empty if the command takes none. */
  readonly operand: string;
  readonly summary: string;
  readonly options: Readonly<Record<string, Option>>;
  /** Returns the exit status. */
  execute(args: Arguments): number | Promise<number>;
}

/** A command's arguments, checked against what it declares. */
export class Arguments {
  /** Empty if an optional operand was left out. */
  readonly operand: string;
  readonly operands: readonly string[];
  private readonly values = new Map<string, string[]>();

  constructor(command: Command, args: string[]) {
    const fault = (cause: string): InputError => new InputError(`${cause}\nUsage: ${usage(command)}`);
    const options = Object.fromEntries(
      Object.entries(command.options).map(([name, { value }]) => [
        name,
        { type: value ? 'string' : 'boolean' } as const,
      ]),
    );
    // Strict parsing would refuse negative numbers, and its messages do not say what would be right.
    const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });

    for (const token of tokens) {
      if (token.kind !== 'option') continue;
      const { name, rawName, value } = token;
      if (!Object.hasOwn(command.options, name)) throw fault(`${command.name} has no option ${rawName}.`);
      const option = command.options[name];
      if (!option.value && value !== undefined) throw fault(`${rawName} takes no value.`);
      const missing = !value || (!token.inlineValue && value.startsWith('--'));
      if (option.value && missing) throw fault(`${rawName} needs ${option.value}.`);
      if (this.values.has(name) && !option.repeatable) throw fault(`${rawName} is given more than once.`);
      this.values.set(name, [...this.list(name), value ?? '']);
    }

    this.operand = positionals.at(0) ?? '';
    this.operands = positionals;
    const words = command.operand.split(' ').filter(Boolean);
    const most = command.operand.includes('...') ? Infinity : words.length;
    const missing = words.find((word, i) => !positionals.at(i) && !word.startsWith('['));
    if (missing) throw fault(`${command.name} needs a ${missing}.`);
    if (positionals.length > most) throw fault(`"${positionals[most]}" is one argument too many.`);
  }

  list(name: string): string[] {
    return this.values.get(name) ?? [];
  }

  flag(name: string): boolean {
    return this.values.has(name);
  }

  text(name: string): string | undefined {
    return this.list(name).at(0);
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!text.trim() || !Number.isFinite(Number(text)))
      throw new InputError(`--${name} is "${text}"; it must be a number.`);
    return Number(text);
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name);
    const choice = choices.find((known) => known === text);
    if (text !== choice) throw new InputError(`--${name} is "${text ?? ''}"; it must be one of ${choices.join(', ')}.`);
    return choice;
  }
}

export function spelling(name: string, { value }: Option): string {
  return value ? `--${name} ${value}` : `--${name}`;
}

export function usage({ name, operand, options }: Command): string {
  const flags = Object.entries(options).map(
    ([flag, option]) => `[${spelling(flag, option)}]${option.repeatable ? '...' : ''}`,
  );
  return ['deepdraw', name, operand, ...flags].filter(Boolean).join(' ');
}
