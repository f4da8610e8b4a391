/** Tests are transpiled and not type-checked; the type tests run the compiler themselves. */
const tsconfig = { target: 'ES2022', module: 'commonjs', isolatedModules: true, allowJs: true }

export default {
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }],
    'get-east-asian-width/.*\\.js$': ['ts-jest', { tsconfig, diagnostics: false }],
  },
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width/)'],
  moduleNameMapper: {
    '^threadle$': '<rootDir>/src/index.ts',
    '^threadle/(.*)$': '<rootDir>/src/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
}
