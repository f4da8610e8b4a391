/** The layers of docs/architecture.md, lowest first. A folder imports only from those before its own. */
const LAYERS = [
  ['core'],
  ['errors', 'analysis'],
  ['(?:combinators|text)', 'encoding'],
  ['run'],
  ['compile', 'layout', 'tokens', 'bytes'],
  ['lexer', 'stream'],
  ['operators', 'common', 'search', 'repair', 'node'],
  ['markup', 'editor', 'tools'],
]

const inside = (folders) => `^src/(?:${folders.join('|')})/`

const forbid = (name, from, to) => ({ name, severity: 'error', from, to })

export default {
  forbidden: [
    forbid('no-cycle', { path: '^src/' }, { circular: true }),
    forbid('unresolved', { path: '^src/' }, { couldNotResolve: true }),
    forbid('folder-has-no-layer', { path: '^src/.*/', pathNot: inside(LAYERS.flat()) }, {}),
    ...LAYERS.flatMap((layer, index) =>
      layer.map((folder) =>
        forbid(
          'only-lower-layers',
          { path: inside([folder]) },
          { path: '^src/', pathNot: inside([folder, ...LAYERS.slice(0, index).flat()]) },
        ),
      ),
    ),
    forbid('node-only-in-node', { pathNot: '^src/node/' }, { dependencyTypes: ['core'] }),
    forbid('lezer-only-in-editor', { pathNot: '^src/editor/' }, { path: '@lezer/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types'] },
  },
}
