export { assertConfigIssue, toHaveConfigIssue, type ConfigMatchers } from './config-issue';
export { sandbox, type Sandbox, type SandboxOptions } from './sandbox';
export { stubSource, type StubSource } from './stub-source';
export { testSettings } from './test-settings';
export { withOverrides } from './with-overrides';
