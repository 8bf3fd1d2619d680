// The packed packages with other people's frameworks, as npm installs those today.
import type { Checks, Release } from '../release.js';
import { checkGuide } from './guide.js';

export function frameworkChecks(release: Release): Checks {
  return {
    'The guide to HTTP': () =>
      checkGuide(release, 'docs/guides/http.md', ['hono@5', '@hono/standard-validator@0.4', 'zod@4']),
  };
}
