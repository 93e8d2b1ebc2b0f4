export { sandbox, type Sandbox, type SandboxOptions } from './sandbox';
export { stubSource, type StubSource } from './stub-source';
export { testSettings } from './test-settings';
