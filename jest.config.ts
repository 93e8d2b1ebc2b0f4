import type { Config } from 'jest';

const config: Config = {
  testEnvironment: 'node',
  roots: ['<rootDir>/packages', '<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/', '\\.(service|slow)\\.test\\.ts$'],
  modulePathIgnorePatterns: ['<rootDir>/packages/[^/]+/dist/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/tsconfig.test.json' }] },
  moduleNameMapper: {
    '^classconf$': '<rootDir>/packages/classconf/src/index.ts',
    '^classconf/internal$': '<rootDir>/packages/classconf/src/internal.ts',
    '^classconf/(\\w+)$': '<rootDir>/packages/$1/src/index.ts',
    '^classconf/(\\w+)/internal$': '<rootDir>/packages/$1/src/internal.ts',
  },
  testTimeout: 60_000,
};

module.exports = config;
