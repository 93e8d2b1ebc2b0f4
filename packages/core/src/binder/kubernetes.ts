// Kubernetes gives each container variables for every service, and a service is often named like the program.
import type { Input } from './input';

const SERVICE_VARIABLE = /_SERVICE_(?:HOST|PORT(?:_\w+)?)$|_PORT_\d+_(?:TCP|UDP|SCTP)(?:_\w+)?$/i;

/** `APP_PORT=tcp://10.0.0.1:80`. */
export function isServiceLink({ node, from }: Input): boolean {
  if (from.key === undefined || node.kind !== 'scalar' || typeof node.value !== 'string') return false;
  return /^(?:tcp|udp|sctp):\/\//.test(node.value) && /_PORT$/i.test(from.key);
}

export function isInjected(input: Input): boolean {
  return SERVICE_VARIABLE.test(input.from.key!) || isServiceLink(input);
}

export function serviceLinkNotice(variable: string): string {
  const service = variable
    .replace(/_+PORT$/i, '')
    .toLowerCase()
    .replaceAll('_', '-');
  return `${variable} is ignored: Kubernetes sets it to the address of a service named ${service}. Set enableServiceLinks: false in the pod to stop that`;
}
