/**
 * Jest runs each test file in a `vm` context, and Node lets those generate code even under
 * `--disallow-code-generation-from-strings`. This environment's context does not.
 */
import assert from 'node:assert'
import vm from 'node:vm'
import { TestEnvironment } from 'jest-environment-node'

export default class extends TestEnvironment {
  constructor(config, context) {
    const { createContext } = vm
    vm.createContext = (global) => createContext(global, { codeGeneration: { strings: false } })
    try {
      super(config, context)
    } finally {
      vm.createContext = createContext
    }
    assert.throws(() => vm.runInContext('new Function("")', this.context), { name: 'EvalError' })
  }
}
