/** The tests that drive Chromium. */
import base from '../../jest.config.js'

export default {
  ...base,
  rootDir: '../..',
  testMatch: ['<rootDir>/__tests__/browser/*.browser.ts'],
  testTimeout: 60_000,
  maxWorkers: 1,
}
