/** A word or a sign of WGSL, outside comments. */
export interface Token {
  readonly text: string;
  readonly offset: number;
  /** How many braces and parentheses enclose it. */
  readonly depth: number;
}

/** Enough of WGSL's lexical grammar to tell names apart. A number with its suffix is one word, which no name equals. */
export function tokensOf(code: string): Token[] {
  const tokens: Token[] = [];
  const inCode = /\/\/[^\n\v\f\r\x85\u2028\u2029]*|\/\*|\d\w*(\.\w*)?|\p{XID_Continue}+|\S/gu;
  const inComment = /\/\*|\*\//g;
  let depth = 0;
  for (let match = inCode.exec(code); match; match = inCode.exec(code)) {
    const [text] = match;
    if (text === '/*') {
      // Block comments nest.
      inComment.lastIndex = inCode.lastIndex;
      for (let open = 1; open > 0;) {
        const mark = inComment.exec(code);
        if (!mark) return tokens;
        open += mark[0] === '/*' ? 1 : -1;
      }
      inCode.lastIndex = inComment.lastIndex;
    } else if (!text.startsWith('//')) {
      if (text === '}' || text === ')') depth--;
      tokens.push({ text, offset: match.index, depth });
      if (text === '{' || text === '(') depth++;
    }
  }
  return tokens;
}

const DECLARING = ['fn', 'const', 'struct', 'alias'];

/** The functions, constants and types that the tokens declare at module scope. */
export function declaredNames(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ text, depth }, i) => (depth === 0 && DECLARING.includes(tokens[i - 1]?.text) ? text : []));
}

/**
 * Prefixes every name that the code declares at module scope, and the `given` ones, wherever they occur but as members
 * or attributes. A local name that hides one is prefixed alike, so the meaning stays.
 */
export function withPrefix(code: string, prefix: string, given: readonly string[]): string {
  const tokens = tokensOf(code);
  const names = new Set([...given, ...declaredNames(tokens)]);
  let [renamed, copied, inStruct] = ['', 0, false];
  tokens.forEach(({ text, offset, depth }, i) => {
    if (depth === 0 && (text === 'struct' || text === '}')) inStruct = text === 'struct';
    const isMember = ['.', '@'].includes(tokens[i - 1]?.text) || (inStruct && tokens[i + 1]?.text === ':');
    if (isMember || !(names.has(text) || text.startsWith(prefix))) return;
    renamed += code.slice(copied, offset) + prefix;
    copied = offset;
  });
  return renamed + code.slice(copied);
}
