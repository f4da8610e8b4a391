/** An entry point's exports, as the compiler sees them. */
import ts from 'typescript'

export interface Export {
  readonly name: string
  readonly symbol: ts.Symbol
  /** The doc comment, without its tags. */
  readonly comment: string
  readonly examples: ReadonlyArray<string>
  /** Whether it is a function other than a ready parser. */
  readonly isFunction: boolean
}

const targetOf = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

export const exportsOf = (program: ts.Program, path: string): Array<Export> => {
  const checker = program.getTypeChecker()
  const file = program.getSourceFile(path)
  const module = file && checker.getSymbolAtLocation(file)
  if (!module) throw new Error(`the entry point ${path} is missing`)
  return checker.getExportsOfModule(module).map((exported) => {
    const symbol = targetOf(checker, exported)
    const type = checker.getTypeOfSymbol(symbol)
    return {
      name: exported.name,
      symbol,
      comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      examples: symbol
        .getJsDocTags(checker)
        .filter(({ name }) => name === 'example')
        .map(({ text }) => ts.displayPartsToString(text)),
      isFunction: type.getCallSignatures().length > 0 && !type.getProperty('_needs'),
    }
  })
}

export const statementsOf = ({ declarations = [] }: ts.Symbol): Array<ts.Node> =>
  declarations.map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))

/** The package's declarations that `symbols` mention, however indirectly, other than `known`. */
export const mentionedBy = (
  program: ts.Program,
  symbols: ReadonlyArray<ts.Symbol>,
  known: ReadonlySet<ts.Symbol>,
): Array<ts.Symbol> => {
  const checker = program.getTypeChecker()
  const isOurs = ({ parent }: ts.Node): boolean =>
    parent !== undefined && ts.isSourceFile(parent) && !parent.fileName.includes('/node_modules/')
  const found = new Set(symbols)
  const visit = (node: ts.Node): void => {
    const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined
    const symbol = named && targetOf(checker, named)
    if (symbol && !known.has(symbol) && statementsOf(symbol).some(isOurs)) found.add(symbol)
    node.forEachChild(visit)
  }
  for (const symbol of found) statementsOf(symbol).forEach(visit)
  return [...found].filter((symbol) => !known.has(symbol))
}
