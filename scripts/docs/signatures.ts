/** Declarations as text, read from the built types. */
import ts from 'typescript'
import { statementsOf } from '../exports.js'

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
