import { jest } from '@jest/globals';

// ES modules get no `jest` global, and the tests are shared with CommonJS.
globalThis.jest = jest;
