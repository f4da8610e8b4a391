/**
 * What is not drawn, or is drawn as a space, or could move the cursor or reorder a line; and a
 * combining mark with no letter to stand on. What holds an emoji together is spared.
 *
 * A literal with Unicode properties is worked out as its file loads, which takes milliseconds. So
 * the regexes that only errors need are made from text, and the engine keeps them once it has.
 */
export const INVISIBLE =
  '(?![ \t\n]|(?<=\\p{ExtPict})\ufe0f|\u200d\\p{ExtPict})([\\p{C}\\p{Z}\\p{DI}\u2800]|\\p{M}(?<![\\p{L}\\p{N}]\\p{M}{1,9}))'

/** A character as JavaScript escapes it. */
export const escapeOf = (char: string): string => {
  const digits = (char.codePointAt(0) as number).toString(16).padStart(4, '0')
  return `\\u${char[1] ? `{${digits}}` : digits}`
}

/** `text`, with an escape for each character that a reader could not see. Tabs and line feeds stay. */
export const visible = (text: string): string => text.replace(RegExp(INVISIBLE, 'gu'), escapeOf)
