// The packed packages with other people's frameworks, as npm installs those today.
import type { Checks, Release } from '../release.js';
import { checkGuide } from './guide.js';
import { httpChecks } from './http.js';
import { reactChecks } from './react.js';
import { testRunnerChecks } from './test-runners.js';

export function frameworkChecks(release: Release): Checks {
  return {
    ...httpChecks(release),
    'The guide to tools for language models': () =>
      checkGuide(release, 'docs/guides/ai-tools.md', [
        '@modelcontextprotocol/server@2',
        '@modelcontextprotocol/client@2',
        'ai@7',
      ]),
    ...reactChecks(release),
    ...testRunnerChecks(release),
  };
}
