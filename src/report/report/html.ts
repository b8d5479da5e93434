import { escapeMarkup } from '../../formats/markup.ts';

/** Text that is already markup. Whatever else goes into `html` is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | null | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string' || typeof content === 'number') return escapeMarkup(String(content));
  return content ? content.map(markupOf).join('\n') : '';
}

/** A template of HTML. Its own indentation is dropped. */
export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.map((part, k) => part.replace(/\n +/g, '\n') + markupOf(contents[k])).join(''));
}
