/** The text without a byte-order mark and with LF line ends: how it was saved must not matter. */
export function normaliseText(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}
