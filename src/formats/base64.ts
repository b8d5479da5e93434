export function base64(bytes: Uint8Array): string {
  // btoa takes one character a byte, and decoding each byte as a UTF-16 unit is the quick way to that string.
  return btoa(new TextDecoder('utf-16le').decode(new Uint16Array(bytes)));
}
