// The packed packages with other people's frameworks, as npm installs those today.
import type { Checks, Release } from '../release.js';
import { httpChecks } from './http.js';

export function frameworkChecks(release: Release): Checks {
  return {
    ...httpChecks(release),
  };
}
