/** Declarations as text, read from the built types. */
import ts from 'typescript'
import { targetOf } from './exports.js'

const statementsOf = ({ declarations = [] }: ts.Symbol): Array<ts.Node> =>
  declarations.map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))

/** Every overload of a symbol. With `comments`, its members keep their doc comments. */
export const signatureOf = (symbol: ts.Symbol, comments: boolean): string => {
  const printer = ts.createPrinter({ removeComments: true })
  return statementsOf(symbol)
    .map((node) =>
      comments
        ? node.getText()
        : printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()),
    )
    .map((text) => text.replace(/^export /, '').replace(/import\("[^"]*"\)\./g, ''))
    .join('\n')
}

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
