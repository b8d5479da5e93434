/** A fault in what the user gave us. The message names the cause and what would be right; it needs no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
