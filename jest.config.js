/** Tests are transpiled and not type-checked; the type tests run the compiler themselves. */
const tsconfig = { target: 'ES2022', module: 'commonjs', isolatedModules: true, allowJs: true }

/** The packages that come only as ES modules. */
const esm = '(?:get-east-asian-width|parse5|entities)'

export default {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  // Jest's default leaves a core idle, which on two is half of them.
  maxWorkers: '100%',
  testTimeout: 30_000,
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }],
    [`/node_modules/${esm}/.*\\.js$`]: ['ts-jest', { tsconfig, diagnostics: false }],
  },
  transformIgnorePatterns: [`/node_modules/(?!${esm}/)`],
  moduleNameMapper: {
    '^threadle$': '<rootDir>/src/index.ts',
    '^threadle/(.*)$': '<rootDir>/src/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
}
