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

export const targetOf = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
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
