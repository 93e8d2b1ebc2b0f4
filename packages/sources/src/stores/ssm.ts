import type { FlatEntry, RawNode, Source, SourceContext } from 'classconf/core';
import { trimSlashes } from './address';
import { AWS_OPTIONS, awsCommand, type AwsOptions } from './aws';
import { entriesOf } from './layers';
import { namesOf, shapesAt } from './mount';
import { requireText } from './options';
import type { Attempt, Content, Item } from './store';
import { storeSource } from './store-source';

/** Options of `ssmSource`. */
export interface SsmOptions extends AwsOptions {
  /** The hierarchy to read, such as `/app/production`. */
  path: string;
}

interface Page {
  Parameters?: { Name: string; Value?: string; Type?: string }[];
  NextToken?: string;
}

export function ssmSource(options: SsmOptions): Source {
  const path = `/${trimSlashes(requireText('ssm', 'path', options.path))}`;
  const prefix = path === '/' ? path : `${path}/`;
  const getPage = awsCommand<Page>(options, {
    packageName: '@aws-sdk/client-ssm',
    client: 'SSMClient',
    command: 'GetParametersByPathCommand',
  });

  async function fetch({ signal }: Attempt): Promise<Content> {
    const items: Item[] = [];
    let NextToken: string | undefined;
    // A page may be empty with more to come: only the token says when to stop.
    do {
      const { output } = await getPage(
        { Path: path, Recursive: true, WithDecryption: true, NextToken },
        signal,
      );
      for (const { Name, Value = '', Type } of output?.Parameters ?? []) {
        items.push({ key: Name, value: Buffer.from(Value), type: Type });
      }
      NextToken = output?.NextToken;
    } while (NextToken);
    return { items, missing: 'has no parameters' };
  }

  /** A `StringList` is split at its commas, whatever separator the setting declares. */
  function entries(items: Item[], context: SourceContext): FlatEntry[] {
    return entriesOf(items, prefix, context).map((entry, index) => {
      const { path, value } = entry;
      if (items[index]!.type !== 'StringList' || typeof value !== 'string') return entry;
      const shapes = shapesAt(context.schema, [...namesOf(options.at), ...path]);
      if (!shapes.some(({ kind }) => kind === 'list')) return entry;
      const list = value.split(',').map((item): RawNode => ({ kind: 'scalar', value: item.trim() }));
      return { ...entry, value: { kind: 'list', items: list } };
    });
  }

  return storeSource(options, {
    kind: 'ssm',
    takes: [...AWS_OPTIONS, 'path'],
    address: () => `ssm:${path}`,
    fetch,
    layers: (items, context) => [{ entries: entries(items, context), secret: true }],
  });
}
