// Nest 12 is ESM-only, so its jest needs these options and Node's --experimental-vm-modules.
export default {
  extensionsToTreatAsEsm: ['.ts'],
  setupFiles: ['<rootDir>/jest-global.mjs'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        useESM: true,
        tsconfig: {
          target: 'es2022',
          module: 'preserve',
          isolatedModules: true,
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
        },
      },
    ],
  },
  testTimeout: 60_000,
};
