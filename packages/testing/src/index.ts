export { sandbox, type Sandbox, type SandboxOptions } from './sandbox';
