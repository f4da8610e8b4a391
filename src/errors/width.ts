import { eastAsianWidth } from 'get-east-asian-width'

const zeroWidth = (): RegExp => RegExp('^[\\p{Mn}\\p{Me}\\p{Cf}]', 'u')
const emoji = (): RegExp => RegExp('\\p{Emoji_Presentation}|\\uFE0F', 'u')

/** How many columns of a terminal `text` takes. It has no tabs or control characters. */
export const widthOf = (text: string): number =>
  Array.from(new Intl.Segmenter('en').segment(text), ({ segment }): number => {
    if (zeroWidth().test(segment)) return 0
    if (emoji().test(segment)) return 2
    const spacingMarks = segment.match(RegExp('\\p{Mc}', 'gu'))?.length ?? 0
    return eastAsianWidth(segment.codePointAt(0) ?? 0) + spacingMarks
  }).reduce((sum, width) => sum + width, 0)
