/** The tests of the library's behaviour, where `compile` cannot generate code. */
import base from '../../jest.config.js'

export default {
  ...base,
  rootDir: '../..',
  testEnvironment: '<rootDir>/scripts/jest/no-eval-environment.js',
  // These run in processes of their own, or test only the types.
  testPathIgnorePatterns: ['docs', 'types', 'examples/cli'].map((it) => `/__tests__/${it}`),
}
