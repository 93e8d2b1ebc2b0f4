// The fenced blocks of a Markdown page, and what each asks of the test that runs them:
//
//   ```ts                     a module that is compiled and run; `// => text` is a part of its output
//   ```ts no-run              only compiled
//   ```ts jest                run as a jest test file
//   ```ts throws              must fail
//   ```ts env="A=1 B=2"       run with these variables
//   ```yaml title="a.yaml"    written to that file, in any language
//   ```text output            a part of the output of the last block that ran

export interface Block {
  language: string;
  line: number;
  code: string;
  title?: string;
  env: Record<string, string>;
  has(word: string): boolean;
}

export function blocksOf(markdown: string): Block[] {
  return [...markdown.matchAll(/^```(\w*)(.*)\n([^]*?)^```$/gm)].map((match) => {
    const [, language = '', info = '', code = ''] = match;
    const attribute = (name: string) => new RegExp(`${name}="([^"]*)"`).exec(info)?.[1];
    const variables = attribute('env')?.split(' ') ?? [];
    return {
      language,
      code,
      line: markdown.slice(0, match.index).split('\n').length,
      title: attribute('title'),
      env: Object.fromEntries(variables.map((variable) => variable.split(/=(.*)/, 2))),
      has: (word) => info.split(' ').includes(word),
    };
  });
}

/** What a block's comments say that it prints, in order. */
export const promisedBy = ({ code }: Block) => [...code.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]!);
