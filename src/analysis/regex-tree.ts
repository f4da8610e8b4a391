import { RegExpParser, type AST } from '@eslint-community/regexpp'

/** The syntax tree of a regex, unless it is written in a syntax that the reader does not know. */
export const treeOf = ({ source, flags }: RegExp): AST.Pattern | undefined => {
  try {
    const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') }
    return new RegExpParser().parsePattern(source, 0, source.length, modes)
  } catch {
    return undefined
  }
}
