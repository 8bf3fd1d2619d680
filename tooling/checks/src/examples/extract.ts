/** A TypeScript block of a page. */
export interface Example {
  /** Padded with empty lines, so that a line number in it is the page's. */
  readonly code: string;
  /** Its file name, without the extension. */
  readonly name: string;
  /** False for a module that other examples load, which starts with a comment such as `// work.ts`. */
  readonly isProgram: boolean;
}

const BLOCK = /^ *```(?:ts|typescript)\n(?<body>[^]*?)^ *```$/gm;

export function extractExamples(markdown: string): Example[] {
  return [...markdown.matchAll(BLOCK)].map(({ groups, index }) => {
    const body = groups!.body!;
    const line = markdown.slice(0, index).split('\n').length;
    const moduleName = /^ *\/\/ ([\w-]+)\.ts\n/.exec(body)?.[1];
    return {
      code: '\n'.repeat(line) + body,
      name: moduleName ?? `example-${line}`,
      isProgram: moduleName === undefined,
    };
  });
}
