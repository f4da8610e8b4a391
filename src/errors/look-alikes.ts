import { quote } from '../core/trail.js'
import { escapeOf, visible } from '../core/visible.js'

/** For an ASCII character, others that are drawn much like it and that NFKC does not make it. */
const DRAWN_LIKE: Readonly<Record<string, string>> = {
  '"': '“”„‟″ʺ˝〝〞',
  "'": '‘’‚‛′´ʹʻʼʽˈ',
  '-': '‐‑‒–—―−⁃˗﹘',
  '*': '∗⁎',
  '/': '⁄∕',
  '\\': '∖',
  ':': '∶꞉ː։',
  '|': '∣ǀ',
  '!': 'ǃ',
  '~': '∼˜〜',
  '^': 'ˆ',
  '<': '‹˂',
  '>': '›˃',
  ',': '、',
  '.': '。',
  ...{ a: 'аɑα', c: 'сϲ', d: 'ԁ', e: 'е', g: 'ɡ', h: 'һ', i: 'іıι', j: 'јϳ', l: 'ӏ', o: 'оοօ' },
  ...{ p: 'рρ', q: 'ԛ', s: 'ѕ', u: 'υս', v: 'ν', w: 'ԝ', x: 'х×', y: 'у' },
  ...{ A: 'АΑ', B: 'ВΒ', C: 'СϹ', E: 'ЕΕ', H: 'НΗ', I: 'ІΙӀ', J: 'Ј', K: 'КΚ', M: 'МΜ', N: 'Ν' },
  ...{ O: 'ОΟ', P: 'РΡ', S: 'Ѕ', T: 'ТΤ', X: 'ХΧ', Y: 'ҮΥ', Z: 'Ζ' },
}

/** The ASCII text that a character beyond ASCII passes for, if any. */
const passesFor = (char: string): string | undefined => {
  // An ellipsis is how a cut is shown.
  if (char < '\x80' || char === '…') return undefined
  const plain = char.normalize('NFKC')
  if (/^[!-~]+$/.test(plain)) return plain
  return Object.keys(DRAWN_LIKE).find((ascii) => DRAWN_LIKE[ascii]?.includes(char))
}

const pieces = (): RegExp => RegExp('[\\p{L}\\p{M}\\p{N}_]+|[^\\0-\\x7f]', 'gu')
const GREEK_OR_CYRILLIC = /[\u0370-\u052f]/g

/** `text`, with `replace` applied to the look-alikes in each word that could be taken for ASCII. */
const replaceLookAlikes = (text: string, replace: (char: string, at: number) => string): string => {
  // Among Greek or Russian words, a short one that happens to look Latin is what it is.
  const foreign = text.match(GREEK_OR_CYRILLIC)?.some((char) => !passesFor(char))
  return text.replace(pieces(), (word, start: number) => {
    const chars = word.match(/[^\0-\x7f]/gu) ?? []
    const deceives = /[a-z]/i.test(word)
      ? true
      : chars.every(passesFor) && !(foreign && word.match(GREEK_OR_CYRILLIC))
    return deceives
      ? word.replace(/[^\0-\x7f]/gu, (char, at: number) =>
          passesFor(char) ? replace(char, start + at) : char,
        )
      : word
  })
}

/** `text`, with an escape for each character that could be taken for ASCII. */
export const unmasked = (text: string): string => replaceLookAlikes(text, escapeOf)

const NAMES: Readonly<Record<string, string>> = {
  '\u00a0': 'a no-break space',
  '\u00ad': 'a soft hyphen',
  '\u200b': 'a zero-width space',
  '\u200c': 'a zero-width non-joiner',
  '\u200d': 'a zero-width joiner',
  '\u202f': 'a narrow no-break space',
  '\u2060': 'a word joiner',
  '\u3000': 'an ideographic space',
  '\ufeff': 'a byte-order mark',
}

const MOST_NOTES = 3

/** What to say of the deceptive characters of `line`: those nearest to the index `caret` first. */
export const notesOnCharacters = (line: string, caret: number): Array<string> => {
  const notes: Array<readonly [at: number, note: string]> = []
  replaceLookAlikes(line, (char, at) => {
    const ascii = passesFor(char) as string
    const shown = ascii === '"' ? `'"'` : quote(ascii)
    notes.push([at, `note: ${quote(char)} is ${escapeOf(char)}, not the ASCII ${shown}`])
    return char
  })
  const drawn = visible(line)
  for (const [char, name] of Object.entries(NAMES))
    if (line.includes(char) && drawn.includes(escapeOf(char)))
      notes.push([line.indexOf(char), `note: ${escapeOf(char)} is ${name}`])
  notes.sort(([a], [b]) => Math.abs(a - caret) - Math.abs(b - caret))
  return [...new Set(notes.map(([, note]) => note))].slice(0, MOST_NOTES)
}
