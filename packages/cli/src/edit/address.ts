// Follows a path that a user typed through the classes.
import {
  childNamed,
  isIndex,
  joinPath,
  MASK,
  nearest,
  pathsIn,
  splitPath,
  variantsOf,
  type SettingSchema,
  type Shape,
  type Slot,
} from 'classconf/core/internal';
import { UsageError } from '../usage-error';

/** One name of a path: a setting, a list's index, or a key of the user's own data. */
export interface Step {
  name: string | number;
  setting?: SettingSchema;
  /** What it leads to. */
  shape: Shape;
}

export interface Address {
  steps: Step[];
  /** By property names, as in issues. It starts with the steps. */
  path: string;
  /** The names after the last that the classes know. */
  unknown: string[];
}

const JSON_SHAPE: Shape = { kind: 'json' };

/** The settings as they are loaded now say which kind a section is, and whether a `json` value is a list. */
export function addressOf(root: Slot, typed: string): Address {
  const names = splitPath(typed);
  if (names.length === 0) throw new UsageError("A setting's path is empty");
  const steps: Step[] = [];
  let [shape, slot, value]: [Shape, Slot | undefined, unknown] = [root.shape, root, root.value];
  while (names.length > 0) {
    const step = nextStep(shape, slot, value, names);
    if (!step) break;
    steps.push(step);
    shape = step.shape;
    slot = slot?.children && childNamed(slot, slot.children, String(step.name));
    value = Object(value)[step.name];
  }
  return { steps, path: steps.reduce((path, { name }) => joinPath(path, name), ''), unknown: names };
}

/** Takes the names that it uses off the list. */
function nextStep(shape: Shape, slot: Slot | undefined, value: unknown, names: string[]): Step | undefined {
  switch (shape.kind) {
    case 'list':
      return isIndex(names[0]!) ? { name: Number(names.shift()), shape: shape.item } : undefined;
    case 'map': {
      // Nothing can follow a plain value, so all the rest is its key: `labels.app.kubernetes.io`.
      const key = names.splice(0, shape.item.kind === 'scalar' ? Infinity : 1).join('.');
      return { name: key, shape: shape.item };
    }
    case 'json':
    case 'parse':
      return {
        name: isIndex(names[0]!) && Array.isArray(value) ? Number(names.shift()) : names.shift()!,
        shape: JSON_SHAPE,
      };
    case 'anyOf':
      for (const option of slot?.chosen ? [slot.chosen, ...shape.options] : shape.options) {
        const step = nextStep(option, slot, value, names);
        if (step) return step;
      }
      return undefined;
    default:
      return settingStep(shape, slot, names);
  }
}

function settingStep(shape: Shape, slot: Slot | undefined, names: string[]): Step | undefined {
  for (const section of [...(slot?.section ? [slot.section] : []), ...variantsOf(shape)]) {
    const setting = section.settings[section.indexOfProperty(names[0]!)];
    if (!setting) continue;
    names.shift();
    return { name: setting.name, setting, shape: setting.shape };
  }
  // The class is not known until it is named, which the same command may do.
  const isOpen = shape.kind === 'discriminated' && shape.imported;
  return isOpen ? { name: names.shift()!, shape: JSON_SHAPE } : undefined;
}

export function slotAt(root: Slot, steps: readonly Step[]): Slot | undefined {
  return steps.reduce<Slot | undefined>(
    (slot, { name }) => slot?.children?.find((child) => child.name === name),
    root,
  );
}

export function notASetting(root: Slot, { steps, path, unknown }: Address): UsageError {
  const shape = steps.at(-1)?.shape ?? root.shape;
  const paths = pathsIn(shape, 4).map((keys) => keys.join('.'));
  const typed = unknown.join('.').replace(/=.*/s, `=${MASK}`);
  const meant = nearest(typed, paths) ?? paths.find((each) => each.endsWith(`.${typed}`));
  const advice = meant
    ? `; did you mean ${joinPath(path, meant)}?`
    : shape.kind === 'list'
      ? `; ${path} is a list, so name an item, as in ${path}[0]`
      : '';
  return new UsageError(`${joinPath(path, typed)} is not a setting${advice}`);
}
